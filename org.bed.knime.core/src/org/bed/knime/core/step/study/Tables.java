package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.model.variable.IsoTime;
import org.bed.knime.core.model.variable.TimeSpelling;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.jspecify.annotations.Nullable;

/** Ways to build tables that several steps need. */
public final class Tables {
  private Tables() {}

  /** A column of numbers, one for each item. */
  public static <T> Column numbers(String name, List<T> items, ToDoubleFunction<T> cell) {
    return Column.numbers(name, items.stream().mapToDouble(cell).toArray());
  }

  /** A column of whole numbers, in which NaN is a missing cell. */
  public static Column integers(String name, double[] values) {
    return Column.of(new ColumnSpec(name, ColumnType.INTEGER), values);
  }

  /** A column that holds one number in every row. */
  public static Column constant(String name, int rows, double value) {
    return Column.numbers(name, filled(rows, value));
  }

  /** A column of true and false, one for each item. */
  public static <T> Column booleans(String name, List<T> items, Predicate<T> cell) {
    return Column.of(
        new ColumnSpec(name, ColumnType.BOOLEAN),
        items.stream().mapToDouble(item -> cell.test(item) ? 1 : 0).toArray());
  }

  /** The table without a column, which it need not have. */
  public static Table without(Table table, String column) {
    return Table.of(
        table.name(),
        table.columns().stream().filter(each -> !Names.same(each.name(), column)).toList());
  }

  /** The lower-case word that tables and settings use for a constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The words of all constants of an enum, in order. */
  public static List<String> words(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Tables::word).toList();
  }

  /** Values for the given rows, spread over all rows with NaN for the rest. */
  public static double[] spread(int rowCount, int[] rows, double[] values) {
    double[] all = filled(rowCount, Double.NaN);
    for (int index = 0; index < rows.length; index++) {
      all[rows[index]] = values[index];
    }
    return all;
  }

  /** The rows of the first table, then those of the second, with the columns of both. */
  public static Table concat(Table first, Table second) {
    List<Column> columns = new ArrayList<>();
    for (Column above : first.columns()) {
      columns.add(
          concat(
              above,
              second.find(above.name()).orElseGet(() -> missing(above.spec(), second.rowCount()))));
    }
    for (Column below : second.columns()) {
      if (first.find(below.name()).isEmpty()) {
        columns.add(concat(missing(below.spec(), first.rowCount()), below));
      }
    }
    return Table.of(first.name(), columns);
  }

  private static Column concat(Column above, Column below) {
    ColumnSpec first = above.spec();
    ColumnSpec second = below.spec();
    boolean alike =
        first.type() == second.type() && Objects.equals(first.origin(), second.origin());
    int rows = above.size() + below.size();
    IntFunction<Column> source = row -> row < above.size() ? above : below;
    IntUnaryOperator within = row -> row < above.size() ? row : row - above.size();
    if (first.type() != ColumnType.TEXT && second.type() != ColumnType.TEXT) {
      double[] values = new double[rows];
      Arrays.setAll(values, row -> source.apply(row).number(within.applyAsInt(row)));
      return alike ? Column.of(first, values) : Column.numbers(first.name(), values);
    }
    @Nullable Object[] cells = new Object[rows];
    if (!alike && second.origin() instanceof Class<?> time) {
      // The user's dates and a step's become one column of dates, if they are of one kind.
      Arrays.setAll(
          cells, row -> IsoTime.parse(source.apply(row).text(within.applyAsInt(row))).orElse(null));
      if (Arrays.stream(cells).allMatch(time::isInstance)) {
        Arrays.setAll(
            cells,
            row ->
                TimeSpelling.cell(
                    Objects.requireNonNull(cells[row]),
                    source.apply(row).text(within.applyAsInt(row))));
        return Column.ofCells(new ColumnSpec(first.name(), ColumnType.TEXT, time), cells);
      }
    }
    for (int row = 0; row < rows; row++) {
      Column column = source.apply(row);
      int at = within.applyAsInt(row);
      cells[row] = alike ? column.cell(at) : column.isMissing(at) ? null : column.text(at);
    }
    return Column.ofCells(alike ? first : new ColumnSpec(first.name(), ColumnType.TEXT), cells);
  }

  /** A table with these columns and no rows. */
  public static Table empty(String name, List<ColumnSpec> specs) {
    return Table.of(name, specs.stream().map(spec -> missing(spec, 0)).toList());
  }

  /** A column of so many empty cells. */
  public static Column missing(ColumnSpec spec, int rows) {
    return spec.type() == ColumnType.TEXT
        ? Column.ofCells(spec, new Object[rows])
        : Column.of(spec, filled(rows, Double.NaN));
  }

  /** The rows that hold anything at all. */
  static int[] filledRows(Table table) {
    return Vectors.indices(
        table.rowCount(),
        row -> table.columns().stream().anyMatch(column -> !column.isMissing(row)));
  }

  /** The name in a row, which must be there and differ from those seen before. */
  static String uniqueName(Table table, String column, int row, Set<String> seen) {
    String name = Names.trim(table.require(column).text(row));
    if (name.isEmpty()) {
      throw new BadInputException(
          table.place(row), column + " is missing. Fill in the cell, or remove the row.");
    }
    if (!seen.add(Names.key(name))) {
      throw new BadInputException(
          table.place(row),
          Names.quote(name) + " is listed twice (case does not count). Remove or rename one.");
    }
    return name;
  }

  /** A cell that may be left empty. R writes an empty cell as NA. */
  static String optionalText(Column column, int row) {
    String text = Names.trim(column.text(row));
    return text.equals("NA") ? "" : text;
  }

  static double orElse(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }

  private static double[] filled(int rows, double value) {
    double[] values = new double[rows];
    Arrays.fill(values, value);
    return values;
  }
}
