package org.bed.knime.core.step.picture;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Reads tables for drawing. A picture shows what is there, and never refuses a table. */
final class Cells {
  /** Half the width of a Gaussian's 95% interval, in standard deviations. */
  static final double Z95 = 1.96;

  private Cells() {}

  /** A column, with NaN for whatever is not a finite number, and for all if it is absent. */
  static double[] numbers(Table table, String name) {
    double[] values = new double[table.rowCount()];
    Optional<Column> column = find(table, name);
    for (int row = 0; row < values.length; row++) {
      double value = column.isPresent() ? column.get().number(row) : Double.NaN;
      values[row] = Double.isFinite(value) ? value : Double.NaN;
    }
    return values;
  }

  /** The rows whose cell in a column reads as the given text. */
  static int[] rowsWith(Table table, String name, String text) {
    return find(table, name)
        .map(column -> rows(table.rowCount(), row -> Names.same(column.text(row), text)))
        .orElse(new int[0]);
  }

  static int[] rows(int count, IntPredicate wanted) {
    return IntStream.range(0, count).filter(wanted).toArray();
  }

  static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int index = 0; index < rows.length; index++) {
      picked[index] = values[rows[index]];
    }
    return picked;
  }

  /** The values that occur, ascending. */
  static double[] distinct(double[] values) {
    // Adding zero makes one value of -0.0 and 0.0.
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(v -> v + 0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Each value plus a multiple of its spread. */
  static double[] shifted(double[] values, double factor, double[] spreads) {
    double[] shifted = new double[values.length];
    Arrays.setAll(shifted, index -> values[index] + factor * spreads[index]);
    return shifted;
  }

  static boolean isEmpty(double[] values) {
    return Span.of(values).isEmpty();
  }

  private static Optional<Column> find(Table table, String name) {
    int index = Names.indexOf(table.columnNames(), name);
    return index < 0 ? Optional.empty() : Optional.of(table.columns().get(index));
  }
}
