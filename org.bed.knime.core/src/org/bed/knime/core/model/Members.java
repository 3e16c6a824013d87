package org.bed.knime.core.model;

/** Parameter values for many model runs, one array per parameter so that loops can vectorise. */
public final class Members {
  private final int size;
  private final double[][] columns;

  /** Takes over {@code columns[parameter][member]}, in the order of the model's parameters. */
  public Members(int size, double[][] columns) {
    this.size = size;
    this.columns = columns;
  }

  /** A single member. */
  public static Members one(double... values) {
    double[][] columns = new double[values.length][];
    for (int parameter = 0; parameter < values.length; parameter++) {
      columns[parameter] = new double[] {values[parameter]};
    }
    return new Members(1, columns);
  }

  /** The number of members. */
  public int size() {
    return size;
  }

  /** The number of parameters. */
  public int parameterCount() {
    return columns.length;
  }

  /** One parameter of every member. The array is shared, and must not be changed. */
  public double[] column(int parameter) {
    return columns[parameter];
  }
}
