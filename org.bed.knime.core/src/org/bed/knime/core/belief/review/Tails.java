package org.bed.knime.core.belief.review;

import java.util.Arrays;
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

  /** A weaker correlation of size with size is no reason to change a model. */
  private static final double WORTH_SAYING = 0.2;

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

  /** Whether Student's t explains them better than any normal, by odds of one to the chance. */
  static boolean areHeavy(double[] residuals, double chance) {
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
    return gain > -Math.log(chance);
  }

  /** Whether their size grows with that of the prediction, by Spearman's rank correlation. */
  static boolean grow(double[] residuals, double[] predicted, double chance) {
    double[] first = ranksOfSizes(residuals);
    double[] second = ranksOfSizes(predicted);
    double correlation =
        Vectors.dot(first, second)
            / Math.sqrt(Vectors.dot(first, first) * Vectors.dot(second, second));
    return correlation > WORTH_SAYING
        && StandardNormal.below(-correlation * Math.sqrt(first.length - 1.0)) < chance;
  }

  /** Centred on 0. Equal values share a rank. */
  private static double[] ranksOfSizes(double[] values) {
    double[] sorted = Arrays.stream(values).map(Math::abs).sorted().toArray();
    double[] ranks =
        Arrays.stream(values).map(value -> Arrays.binarySearch(sorted, Math.abs(value))).toArray();
    return Vectors.plus(ranks, -1, Vectors.filled(ranks.length, Vectors.mean(ranks)));
  }
}
