package org.bed.knime.core.eig.precision;

/**
 * The mean and variance of weighted values. Values that are not finite are left out.
 *
 * @param mean NaN without a value
 * @param variance corrected for the effective number of values, as by Bessel; NaN below two
 */
record Moments(double mean, double variance) {
  static Moments of(double[] values, double[] weights) {
    double total = 0;
    double squares = 0;
    double sum = 0;
    for (int index = 0; index < values.length; index++) {
      if (Double.isFinite(values[index])) {
        total += weights[index];
        squares += weights[index] * weights[index];
        sum += weights[index] * values[index];
      }
    }
    double mean = sum / total;
    double scatter = 0;
    for (int index = 0; index < values.length; index++) {
      if (Double.isFinite(values[index])) {
        scatter += weights[index] * (values[index] - mean) * (values[index] - mean);
      }
    }
    boolean enough = total > 0 && total * total >= 2 * squares;
    return new Moments(mean, enough ? scatter / (total - squares / total) : Double.NaN);
  }

  /** The square of a value's distance from the mean, in sds; 0 where that has no meaning. */
  double squaredScore(double value) {
    double score = (value - mean) * (value - mean) / variance;
    return Double.isFinite(score) ? score : 0;
  }
}
