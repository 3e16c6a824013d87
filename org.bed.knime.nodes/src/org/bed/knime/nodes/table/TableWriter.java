package org.bed.knime.nodes.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;

/** Copies columns into a KNIME table. Its rows are numbered afresh, unless they have names. */
public final class TableWriter {
  private TableWriter() {}

  /** The table, stored by KNIME. */
  public static BufferedDataTable write(Table table, ExecutionContext context, Monitor monitor) {
    BufferedDataContainer container = context.createDataContainer(Specs.toKnime(table.specs()));
    try {
      write(table, container::addRowToTable, monitor);
    } finally {
      container.close();
    }
    return container.getTable();
  }

  /** Hands the table's rows, in order, to whatever stores them. */
  public static void write(Table table, Consumer<DataRow> store, Monitor monitor) {
    List<IntFunction<DataCell>> columns =
        table.columns().stream()
            .filter(column -> !RowNames.holds(column.spec()))
            .map(TableWriter::cellsOf)
            .toList();
    IntFunction<RowKey> keys = RowNames.keys(table);
    for (int row = 0; row < table.rowCount(); row++) {
      monitor.checkCancelled();
      DataCell[] cells = new DataCell[columns.size()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = columns.get(column).apply(row);
      }
      store.accept(new DefaultRow(keys.apply(row), cells));
    }
  }

  private static IntFunction<DataCell> cellsOf(Column column) {
    if (column.spec().type() == ColumnType.TEXT) {
      return row -> textCell(column, row);
    }
    DoubleFunction<DataCell> numberCell = numberCell(Specs.knimeTypeOf(column.spec()));
    return row -> {
      double value = column.number(row);
      return Double.isNaN(value) ? DataType.getMissingCell() : numberCell.apply(value);
    };
  }

  private static DataCell textCell(Column column, int row) {
    if (column.isMissing(row) && !(column.cell(row) instanceof DataCell)) {
      return DataType.getMissingCell();
    }
    if (column.spec().origin() == null) {
      return new StringCell(column.text(row));
    }
    return column.cell(row) instanceof DataCell original
        ? original
        : TimeCells.cell(column.cell(row)).orElseGet(() -> new StringCell(column.text(row)));
  }

  private static DoubleFunction<DataCell> numberCell(DataType type) {
    if (type.equals(IntCell.TYPE)) {
      return value -> new IntCell(Math.toIntExact(whole(value)));
    }
    if (type.equals(LongCell.TYPE)) {
      return value -> new LongCell(whole(value));
    }
    if (type.equals(BooleanCell.TYPE)) {
      return value -> value == 0 ? BooleanCell.FALSE : BooleanCell.TRUE;
    }
    return DoubleCell::new;
  }

  private static long whole(double value) {
    if (value != Math.rint(value)) {
      throw new IllegalStateException("A step wrote " + value + " into a column of whole numbers.");
    }
    return (long) value;
  }
}
