package org.bed.knime.core.model;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where and when to measure: one row per measurement, one column per variable of the model. A row
 * may go on with settings of that reading's noise, which the model never sees.
 */
public final class Design {
  private final double[][] rows;

  private Design(double[][] rows) {
    this.rows = rows;
  }

  /** A design with a copy of these rows, each in the order of {@link ForwardModel#variables}. */
  public static Design of(double[]... rows) {
    return new Design(Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
  }

  /** The number of measurements. */
  public int size() {
    return rows.length;
  }

  /** One column of one measurement; NaN past the end of its row. */
  public double get(int row, int column) {
    return column < rows[row].length ? rows[row][column] : Double.NaN;
  }

  /** A copy of one measurement's variables. */
  public double[] row(int row) {
    return rows[row].clone();
  }

  /** A copy of all rows. */
  public double[][] rows() {
    return of(rows).rows;
  }

  /** The given rows, in the given order. */
  public Design select(int... chosen) {
    return new Design(Vectors.select(rows, chosen));
  }

  /** These rows, then the other design's. */
  public Design followedBy(Design other) {
    return new Design(Vectors.concat(rows, other.rows));
  }

  /** The first few columns alone. */
  public Design narrowed(int columns) {
    return Arrays.stream(rows).allMatch(row -> row.length == columns)
        ? this
        : new Design(
            Arrays.stream(rows).map(row -> Arrays.copyOf(row, columns)).toArray(double[][]::new));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Design design && Arrays.deepEquals(rows, design.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }
}
