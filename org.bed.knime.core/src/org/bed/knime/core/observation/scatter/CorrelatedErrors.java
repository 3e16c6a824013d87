package org.bed.knime.core.observation.scatter;

import org.bed.knime.core.support.Vectors;

/**
 * The covariance C = UᵀU of Gaussian errors, which members with the same noise numbers share.
 *
 * @param upper the Cholesky factor U
 * @param changes for each component, the g for which C changes by e·gᵀ + g·eᵀ, with e the unit
 *     vector of the component's row
 */
public record CorrelatedErrors(double[][] upper, double[][] changes) {
  /** The sd of one reading by itself. */
  public double sd(int row) {
    double variance = 0;
    for (int above = 0; above <= row; above++) {
      variance += upper[above][row] * upper[above][row];
    }
    return Math.sqrt(variance);
  }

  /** Turns vectors x, one in each column, into the solutions of Uᵀw = x. */
  void whiten(double[][] vectors) {
    for (int row = 0; row < upper.length; row++) {
      for (int above = 0; above < row; above++) {
        subtract(vectors[row], upper[above][row], vectors[above]);
      }
      divide(vectors[row], upper[row][row]);
    }
  }

  /** From whitened vectors, C⁻¹x. */
  double[][] pulls(double[][] whitened) {
    double[][] pulls = new double[upper.length][];
    for (int row = upper.length - 1; row >= 0; row--) {
      pulls[row] = whitened[row].clone();
      for (int below = row + 1; below < upper.length; below++) {
        subtract(pulls[row], upper[row][below], pulls[below]);
      }
      divide(pulls[row], upper[row][row]);
    }
    return pulls;
  }

  private static void subtract(double[] target, double factor, double[] other) {
    if (factor != 0) {
      Vectors.addScaled(target, -factor, other);
    }
  }

  private static void divide(double[] values, double divisor) {
    double factor = 1 / divisor;
    for (int index = 0; index < values.length; index++) {
      values[index] *= factor;
    }
  }
}
