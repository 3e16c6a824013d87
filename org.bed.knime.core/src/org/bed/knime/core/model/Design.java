package org.bed.knime.core.model;

import java.util.Arrays;

/** Where and when to measure: one row per measurement, one column per variable of the model. */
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

  /** One variable of one measurement. */
  public double get(int row, int variable) {
    return rows[row][variable];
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
    return new Design(Arrays.stream(chosen).mapToObj(row -> rows[row]).toArray(double[][]::new));
  }

  /** These rows, then the other design's. */
  public Design followedBy(Design other) {
    double[][] all = Arrays.copyOf(rows, rows.length + other.rows.length);
    System.arraycopy(other.rows, 0, all, rows.length, other.rows.length);
    return new Design(all);
  }
}
