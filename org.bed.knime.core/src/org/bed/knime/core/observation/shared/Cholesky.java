package org.bed.knime.core.observation.shared;

/**
 * Steps of the factorisation C = UᵀU on the rows of an upper triangle. Unlike a library's, it can
 * stop after any row and go on with other pivots, which censored and planned readings need.
 */
final class Cholesky {
  /** A pivot keeps this share of its variance, however the rounding falls. */
  private static final double LEAST_SHARE = 1e-14;

  /** Smaller entries are set to 0, as their products would be subnormal, which is slow. */
  private static final double NEGLIGIBLE = 1e-100;

  private Cholesky() {}

  /** Takes from a row what the finished rows in a range explain of it. */
  static void eliminate(double[][] upper, int row, int from, int to) {
    double[] target = upper[row];
    int above = from;
    for (; above + 4 <= to; above += 4) {
      subtractFour(target, row, upper[above], upper[above + 1], upper[above + 2], upper[above + 3]);
    }
    for (; above < to; above++) {
      subtract(target, row, upper[above][row], upper[above]);
    }
  }

  /** The sd that is left of a reading, which is never below that of its own error. */
  static double pivot(double left, double whole, double own) {
    return Math.sqrt(Math.max(left, Math.max(own * own, LEAST_SHARE * whole)));
  }

  /** Finishes a row, whose diagonal becomes the pivot. */
  static void finish(double[] target, int row, double pivot) {
    double factor = 1 / pivot;
    for (int column = row + 1; column < target.length; column++) {
      target[column] = target[column] * factor + NEGLIGIBLE - NEGLIGIBLE;
    }
    target[row] = pivot;
  }

  /** Subtracts a multiple of another row, from a column on. */
  static void subtract(double[] target, int first, double factor, double[] other) {
    for (int column = first; column < target.length; column++) {
      target[column] -= factor * other[column];
    }
  }

  private static void subtractFour(
      double[] target, int row, double[] a, double[] b, double[] c, double[] d) {
    double p = a[row];
    double q = b[row];
    double r = c[row];
    double s = d[row];
    for (int column = row; column < target.length; column++) {
      target[column] -= p * a[column] + q * b[column] + r * c[column] + s * d[column];
    }
  }
}
