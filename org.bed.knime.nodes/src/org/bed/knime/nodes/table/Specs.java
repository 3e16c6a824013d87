package org.bed.knime.nodes.table;

import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;

/**
 * The columns of a table in KNIME's terms and in the steps'. A column's KNIME description travels
 * through a step as its origin, so a column that passes through keeps its type.
 */
public final class Specs {
  private Specs() {}

  /** The columns as a step sees them. Any type that steps do not know counts as text. */
  public static List<ColumnSpec> fromKnime(DataTableSpec table) {
    return IntStream.range(0, table.getNumColumns())
        .mapToObj(table::getColumnSpec)
        .map(column -> new ColumnSpec(column.getName(), typeOf(column.getType()), column))
        .toList();
  }

  /** The columns as KNIME sees them. */
  public static DataTableSpec toKnime(List<ColumnSpec> columns) {
    return new DataTableSpec(
        columns.stream()
            .filter(column -> !RowNames.holds(column))
            .map(Specs::toKnime)
            .toArray(DataColumnSpec[]::new));
  }

  private static DataColumnSpec toKnime(ColumnSpec column) {
    if (column.origin() instanceof DataColumnSpec origin
        && origin.getName().equals(column.name())) {
      return origin;
    }
    return new DataColumnSpecCreator(column.name(), knimeTypeOf(column)).createSpec();
  }

  static DataType knimeTypeOf(ColumnSpec column) {
    if (column.origin() instanceof DataColumnSpec origin) {
      return origin.getType();
    }
    return switch (column.type()) {
      case NUMBER -> DoubleCell.TYPE;
      case INTEGER -> IntCell.TYPE;
      case BOOLEAN -> BooleanCell.TYPE;
      case TEXT -> TimeCells.type(column.origin()).orElse(StringCell.TYPE);
    };
  }

  private static ColumnType typeOf(DataType type) {
    if (type.equals(DoubleCell.TYPE)) {
      return ColumnType.NUMBER;
    }
    if (type.equals(IntCell.TYPE) || type.equals(LongCell.TYPE)) {
      return ColumnType.INTEGER;
    }
    return type.equals(BooleanCell.TYPE) ? ColumnType.BOOLEAN : ColumnType.TEXT;
  }
}
