package org.bed.knime.core.belief.proposal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.support.Vectors;

/** Gaussians from square roots of covariances, which keep the digits of very thin directions. */
final class Scatter {
  /** Keeps a covariance positive definite, and is below any width that rounding allows. */
  private static final double FLOOR = 1e-30;

  private Scatter() {}

  /** The Gaussian with a new mean, and with its offsets put through a linear map. */
  static Gaussian mapped(Gaussian from, double[] mean, UnaryOperator<double[]> map) {
    return of(mean, Arrays.stream(roots(from, 1)).map(map).toArray(double[][]::new));
  }

  /** The Gaussian with all its sds multiplied. */
  static Gaussian widened(Gaussian from, double factor) {
    return of(from.mean(), roots(from, factor));
  }

  /**
   * The Gaussian of weighted points.
   *
   * @param weights they sum to one
   * @param anchor its covariance counts as one more point, which keeps few points from collapsing
   */
  static Gaussian of(double[][] points, double[] weights, Gaussian anchor) {
    double size = LogWeights.effectiveSize(weights);
    // Points that count a thousandth of a usual one are not worth their place in the factorisation.
    int[] used = Vectors.indices(points.length, index -> weights[index] * size > 1e-3);
    double[] first = points[used[0]];
    double[] shift = new double[first.length];
    for (int index : used) {
      Vectors.addScaled(shift, weights[index], Vectors.plus(points[index], -1, first));
    }
    double[] mean = Vectors.plus(first, 1, shift);
    double[][] rows = Vectors.zeros(used.length, mean.length);
    for (int row = 0; row < rows.length; row++) {
      Vectors.addScaled(
          rows[row], Math.sqrt(weights[used[row]]), Vectors.plus(points[used[row]], -1, mean));
    }
    return of(mean, Vectors.concat(rows, roots(anchor, 1 / Math.sqrt(size))));
  }

  private static Gaussian of(double[] mean, double[][] rows) {
    return new Gaussian(mean, LowRankCovariance.ofScatter(rows, rows, FLOOR));
  }

  /** Rows whose outer products add up to the covariance, times the factor's square. */
  private static double[][] roots(Gaussian gaussian, double factor) {
    double[][] rows = Vectors.zeros(gaussian.mean().length, gaussian.mean().length);
    for (int axis = 0; axis < rows.length; axis++) {
      rows[axis][axis] = factor;
      rows[axis] = gaussian.covariance().colour(rows[axis]);
    }
    return rows;
  }
}
