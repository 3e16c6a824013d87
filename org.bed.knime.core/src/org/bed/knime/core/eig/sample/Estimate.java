package org.bed.knime.core.eig.sample;

import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.support.Numbers;

/**
 * The expected information gain in nats, and its gradient. Errors are scaled so that 1.96 of them
 * on either side make a 95% interval.
 *
 * @param eig the best estimate
 * @param stdError its standard error
 * @param lower an estimate that is biased downward; if in doubt, a bound with room for the error
 * @param upper the same from above; NaN if in doubt and nothing bounds the information
 * @param gradient by component: measurement × variables + variable
 * @param gradientErrors the standard error of each
 * @param doubt why the result cannot be trusted and what to change; empty if it can
 */
public record Estimate(
    double eig,
    double stdError,
    double lower,
    double upper,
    double[] gradient,
    double[] gradientErrors,
    String doubt) {

  /** How a doubt ends that more outcomes would remove. */
  public static final String TOO_FEW = "there are too few outer samples. Raise outer or budget.";

  /** Whether the result can be trusted to within its errors. */
  public boolean reliable() {
    return doubt.isEmpty();
  }

  /** What is sure of an estimate that is in doubt. */
  public String range() {
    return range(lower, upper);
  }

  /** The words for a lower bound and an upper one, which may be NaN. */
  public static String range(double low, double high) {
    return Double.isNaN(high)
        ? "it is at least " + Numbers.brief(low, 3) + " nats, and may be far more"
        : "it is somewhere between "
            + Numbers.brief(low, 3)
            + " and "
            + Numbers.brief(high, 3)
            + " nats";
  }

  /** The same numbers, in doubt for this reason unless they already are for another. */
  public Estimate doubted(String reason) {
    return reliable()
        ? new Estimate(eig, stdError, lower, upper, gradient, gradientErrors, reason)
        : this;
  }

  /**
   * The same with a gradient whose components are sums of these. Their errors add up, which bounds
   * the sum's.
   */
  public Estimate summed(int[] into) {
    return new Estimate(
        eig,
        stdError,
        lower,
        upper,
        RunReadings.summed(gradient, into),
        RunReadings.summed(gradientErrors, into),
        doubt);
  }
}
