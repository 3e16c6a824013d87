package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.support.Vectors;

/** Products of matrices that are held as rows, in loops that vectorise. */
final class Dense {
  private Dense() {}

  /** The product AB, of the given width. */
  static double[][] times(double[][] a, double[][] b, int width) {
    return Arrays.stream(a).map(row -> combine(row, b, width)).toArray(double[][]::new);
  }

  /** The sum of the rows, each times its factor. */
  static double[] combine(double[] factors, double[][] rows, int width) {
    double[] sum = new double[width];
    for (int row = 0; row < rows.length; row++) {
      if (factors[row] != 0) {
        Vectors.addScaled(sum, factors[row], rows[row]);
      }
    }
    return sum;
  }

  static double squaredDistance(double[] first, double[] second) {
    double sum = 0;
    for (int axis = 0; axis < first.length; axis++) {
      sum += (first[axis] - second[axis]) * (first[axis] - second[axis]);
    }
    return sum;
  }

  /** A key by which equal rows are found. */
  static List<Double> key(double[] row) {
    return Arrays.stream(row).map(value -> value + 0.0).boxed().toList();
  }
}
