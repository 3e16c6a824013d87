package org.bed.knime.core.eig.precision;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * How widely one number is spread, before and after the measurements.
 *
 * @param mean its mean now
 * @param now its sd now
 * @param after the root of its expected posterior variance
 * @param error the standard error of that, as a share of it
 * @param reliable whether both sds can be trusted to about a tenth
 */
public record Spread(double mean, double now, double after, double error, boolean reliable) {
  /** If one sample holds more of the variance than this, the tails decide it and are unexplored. */
  private static final double HEAVIEST = 0.2;

  /** A variance that is right to a fifth gives an sd that is right to a tenth. */
  private static final double TOLERATED = 0.2;

  /** So many standard errors are passed by chance in a few of a thousand checks. */
  private static final double SURPRISING = 3;

  /**
   * Averages the posteriors of simulated outcomes. The value that made an outcome is a draw from
   * its posterior, so its squared distance from that mean has the same expectation as the variance.
   * It is the noisier of the two, but a poor posterior raises it, where it lowers the variance. So
   * it serves as a check, and stands in where the variance fails.
   *
   * @param known values drawn from what is known now
   * @param truths the value that made each outcome
   * @param posteriors each outcome's
   * @param weights each outcome's, on any scale; 0 for one without a posterior
   */
  static Spread of(double[] known, double[] truths, Moments[] posteriors, double[] weights) {
    Moments now = Moments.of(known, Vectors.filled(known.length, 1));
    double[] variances = new double[truths.length];
    double[] excesses = new double[truths.length];
    double lacking = 0;
    for (int outcome = 0; outcome < truths.length; outcome++) {
      double miss = Math.pow(truths[outcome] - posteriors[outcome].mean(), 2);
      boolean lacks = Double.isNaN(posteriors[outcome].variance());
      variances[outcome] = lacks ? miss : posteriors[outcome].variance();
      excesses[outcome] = miss - variances[outcome];
      lacking += lacks && !Double.isNaN(miss) ? weights[outcome] * miss : 0;
    }
    double total = Vectors.sum(weights);
    double variance = Moments.of(variances, weights).mean();
    double excess = Moments.of(excesses, weights).mean();
    boolean tooLow = excess > Math.max(TOLERATED * variance, SURPRISING * error(excesses, weights));
    boolean reliable =
        !tooLow
            && Math.max(error(variances, weights), lacking / total) <= TOLERATED * variance
            && Arrays.stream(known)
                .allMatch(
                    value ->
                        Double.isFinite(value)
                            && now.squaredScore(value) < HEAVIEST * known.length);
    // No measurement can be expected to widen a spread.
    double after = Math.min(now.variance(), tooLow ? variance + excess : variance);
    // All posteriors are made of the same samples, so they share the error of the variance now.
    double[] squares = Arrays.stream(known).map(now::squaredScore).toArray();
    double error =
        Math.hypot(
            error(variances, weights) / variance,
            Math.sqrt(Vectors.variance(squares) / known.length));
    return new Spread(
        now.mean(),
        Math.sqrt(now.variance()),
        Math.sqrt(after),
        error > 0 ? error / 2 : 0,
        reliable);
  }

  /** The standard error of a weighted mean. */
  static double error(double[] values, double[] weights) {
    double mean = Moments.of(values, weights).mean();
    double squares = 0;
    for (int index = 0; index < values.length; index++) {
      if (Double.isFinite(values[index])) {
        squares += Math.pow(weights[index] * (values[index] - mean), 2);
      }
    }
    return Math.sqrt(squares) / Vectors.sum(weights);
  }
}
