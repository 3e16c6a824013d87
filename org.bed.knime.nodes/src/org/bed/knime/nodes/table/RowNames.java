package org.bed.knime.nodes.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.knime.core.data.RowKey;

/**
 * RowIDs that are names, as of sites. They pass through a step as a last column, and become RowIDs
 * again in any output that keeps it.
 */
final class RowNames {
  private static final ColumnSpec COLUMN = new ColumnSpec("RowID", ColumnType.TEXT, RowKey.class);

  /** KNIME's own numbering, with whatever loops and joins have appended. */
  private static final Pattern NUMBERED = Pattern.compile("Row\\d.*");

  private RowNames() {}

  /** The table with its RowIDs as a column, if any of them is a name. */
  static Table add(Table table, String[] keys) {
    boolean named = Stream.of(keys).anyMatch(key -> !NUMBERED.matcher(key).matches());
    return named && table.find(COLUMN.name()).isEmpty()
        ? table.with(List.of(Column.ofCells(COLUMN, keys)))
        : table;
  }

  /** Whether a column is the one that {@link #add} made. */
  static boolean holds(ColumnSpec column) {
    return RowKey.class.equals(column.origin());
  }

  /** The RowIDs of a table, to be asked for row by row. A name's repeats are numbered. */
  static IntFunction<RowKey> keys(Table table) {
    Optional<Column> names =
        table.columns().stream().filter(column -> holds(column.spec())).findFirst();
    if (names.isEmpty()) {
      return row -> RowKey.createRowKey((long) row);
    }
    Set<String> taken = new HashSet<>();
    Map<String, Integer> repeats = new HashMap<>();
    return row -> {
      String name = names.get().isMissing(row) ? "Row" + row : names.get().text(row);
      String key = name;
      while (!taken.add(key)) {
        key = name + " (" + (repeats.merge(name, 1, Integer::sum) + 1) + ")";
      }
      return new RowKey(key);
    };
  }
}
