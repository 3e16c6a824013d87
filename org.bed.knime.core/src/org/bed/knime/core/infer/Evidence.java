package org.bed.knime.core.infer;

import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.support.Vectors;

/**
 * The logarithm of the likelihood's mean under the prior, less ½·log(2π) per measurement.
 *
 * @param log its estimate
 * @param error the standard error of that
 */
public record Evidence(double log, double error) {
  /** Of a sampler that has found nothing. */
  public static final Evidence NONE = new Evidence(Double.NEGATIVE_INFINITY, 0);

  /** From the weights of independent draws. */
  public static Evidence ofWeights(double[] logWeights) {
    return ofWeights(logWeights, Vectors.indices(logWeights.length));
  }

  /**
   * From the weights of draws that are independent only between sets.
   *
   * @param sets for each draw, a number below the count of draws
   */
  public static Evidence ofWeights(double[] logWeights, int[] sets) {
    double[] shares = LogWeights.shares(logWeights, 1);
    double[] excesses = new double[shares.length];
    for (int draw = 0; draw < shares.length; draw++) {
      excesses[sets[draw]] += shares[draw] - 1.0 / shares.length;
    }
    double log = LogWeights.logSum(logWeights) - Math.log(logWeights.length);
    return Double.isFinite(log)
        ? new Evidence(log, Math.sqrt(Vectors.dot(excesses, excesses)))
        : NONE;
  }

  /** How many independent draws would give this error, if it comes from so many. */
  public double effectiveSize(int draws) {
    return Double.isFinite(log) ? 1 / (error * error + 1.0 / draws) : 0;
  }

  /**
   * Whether this falls short of another estimate by more than chance explains, and by enough to
   * matter: a tenth of the mass.
   */
  public boolean isBelow(Evidence other) {
    return other.log - log > 0.1 + 3.5 * Math.hypot(error, other.error);
  }

  /** The mean of two independent estimates that agree. */
  public Evidence averaged(Evidence other) {
    return new Evidence((log + other.log) / 2, Math.hypot(error, other.error) / 2);
  }
}
