package org.bed.knime.nodes.table;

import java.util.Arrays;
import java.util.Iterator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Preview;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.LongCell;
import org.knime.core.node.BufferedDataTable;

/** Copies a KNIME table into columns. */
public final class TableReader {
  private static final long LARGEST_EXACT_LONG = 1L << 53;

  private TableReader() {}

  /** The whole table, which messages will call by the given name. */
  public static Table read(String name, BufferedDataTable table, Monitor monitor) {
    DataTableSpec spec = table.getDataTableSpec();
    long rowsThatFit =
        Runtime.getRuntime().maxMemory() / 2 / Double.BYTES / Math.max(1, spec.getNumColumns());
    if (table.size() > Math.min(rowsThatFit, Integer.MAX_VALUE / 2)) {
      throw new BadInputException(
          name,
          "its "
              + table.size()
              + " rows do not fit into KNIME's memory. Remove rows, or columns that the node does"
              + " not need.");
    }
    try (CloseableRowIterator rows = table.iterator()) {
      return read(name, spec, (int) table.size(), rows, monitor);
    }
  }

  /** The next {@code rowCount} rows, from wherever they are stored. */
  public static Table read(
      String name, DataTableSpec spec, int rowCount, Iterator<DataRow> rows, Monitor monitor) {
    Buffer[] buffers =
        Specs.fromKnime(spec).stream()
            .map(column -> new Buffer(column, rowCount))
            .toArray(Buffer[]::new);
    String[] keys = new String[Preview.PLACES.contains(name) ? rowCount : 0];
    for (int row = 0; row < rowCount; row++) {
      monitor.checkCancelled();
      DataRow cells = rows.next();
      if (keys.length > 0) {
        keys[row] = cells.getKey().getString();
      }
      for (int column = 0; column < buffers.length; column++) {
        buffers[column].set(row, cells.getCell(column));
      }
    }
    return RowNames.add(
        Table.of(name, Arrays.stream(buffers).map(Buffer::toColumn).toList()), keys);
  }

  /** One column on its way in. */
  private static final class Buffer {
    private final ColumnSpec spec;
    private final boolean isLong;
    private final double[] numbers;
    private final @Nullable Object[] cells;

    // An identifier of 19 digits would come out changed if it travelled as a double.
    private boolean travelsAsCells;

    Buffer(ColumnSpec spec, int rowCount) {
      this.spec = spec;
      isLong = Specs.knimeTypeOf(spec).equals(LongCell.TYPE);
      travelsAsCells = spec.type() == ColumnType.TEXT;
      numbers = new double[travelsAsCells ? 0 : rowCount];
      cells = new Object[travelsAsCells || isLong ? rowCount : 0];
    }

    void set(int row, DataCell cell) {
      boolean missing = cell.isMissing();
      if (numbers.length > 0) {
        numbers[row] = missing ? Double.NaN : ((DoubleValue) cell).getDoubleValue();
      }
      if (cells.length > 0 && !missing) {
        cells[row] = TimeCells.forStep(cell);
        travelsAsCells |= isLong && Math.abs(numbers[row]) >= LARGEST_EXACT_LONG;
      }
    }

    Column toColumn() {
      return travelsAsCells
          ? Column.ofCells(new ColumnSpec(spec.name(), ColumnType.TEXT, spec.origin()), cells)
          : Column.of(spec, numbers);
    }
  }
}
