package org.bed.knime.core.model.formula;

/** The natural logarithm of an array. */
final class ArrayLog {
  private ArrayLog() {}

  static void apply(double[] x, double[] spare, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.log(x[i]);
    }
  }
}
