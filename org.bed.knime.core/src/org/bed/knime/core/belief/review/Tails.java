package org.bed.knime.core.belief.review;

import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/** Tests of whether residuals come from one normal distribution. */
final class Tails {
  /** The usual noise_df. */
  private static final double FREEDOM = 4;

  /** The logarithm of that Student's t at its centre, 3/8. */
  private static final double LOG_PEAK = Math.log(0.375);

  /** The scale's iteration about halves its error in each round. */
  private static final int ROUNDS = 30;

  private Tails() {}

  /** The scale of the Student's t that fits best, by expectation-maximisation. */
  static double studentScale(double[] residuals) {
    double variance = Vectors.dot(residuals, residuals) / residuals.length;
    for (int round = 0; round < ROUNDS; round++) {
      double sum = 0;
      for (double residual : residuals) {
        sum += (FREEDOM + 1) / (FREEDOM / (residual * residual) + 1 / variance);
      }
      variance = sum / residuals.length;
    }
    return Math.sqrt(variance);
  }

  /** By how many nats Student's t explains them better than any normal distribution. */
  static double studentGain(double[] residuals) {
    double scale = studentScale(residuals);
    double variance = Vectors.dot(residuals, residuals) / residuals.length;
    double gain = 0;
    for (double residual : residuals) {
      gain +=
          LOG_PEAK
              - Math.log(scale)
              - (FREEDOM + 1) / 2 * Math.log1p(Math.pow(residual / scale, 2) / FREEDOM);
      gain -= StandardNormal.LOG_PEAK - 0.5 * Math.log(variance) - 0.5;
    }
    return gain;
  }
}
