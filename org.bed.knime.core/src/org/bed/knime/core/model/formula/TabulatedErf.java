package org.bed.knime.core.model.formula;

import org.hipparchus.special.Erf;

/**
 * The error function from Taylor series about tabulated points, to an error below 2e-15. The
 * library's continued fraction, which gives the table's values, takes ten times as long.
 */
final class TabulatedErf {
  private static final int POINTS_PER_UNIT = 16;
  private static final int ROUNDS_TO_ONE = 6;
  private static final int TERMS = 10;
  private static final double[][] SERIES = new double[ROUNDS_TO_ONE * POINTS_PER_UNIT + 1][TERMS];

  static {
    for (int point = 0; point < SERIES.length; point++) {
      double x = point / (double) POINTS_PER_UNIT;
      double[] terms = SERIES[point];
      terms[0] = Erf.erf(x);
      terms[1] = 2 / Math.sqrt(Math.PI) * Math.exp(-x * x);
      // From the differential equation erf″ = −2x·erf′.
      for (int n = 2; n < TERMS; n++) {
        terms[n] = -2 * (x * (n - 1) * terms[n - 1] + (n - 2) * terms[n - 2]) / (n * (n - 1));
      }
    }
  }

  private TabulatedErf() {}

  static double erf(double x) {
    double size = Math.abs(x);
    if (size >= ROUNDS_TO_ONE) {
      return Math.signum(x);
    }
    int point = (int) (size * POINTS_PER_UNIT + 0.5);
    double distance = size - point / (double) POINTS_PER_UNIT;
    double sum = 0;
    for (int n = TERMS - 1; n >= 0; n--) {
      sum = SERIES[point][n] + distance * sum;
    }
    return Math.copySign(Math.min(1, sum), x);
  }
}
