package org.bed.knime.core.observation.scatter;

import java.util.Arrays;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/** A count from a natural exponential family, whose log-density is linear in the count. */
abstract class CountScatter implements Scatter {
  /** A mean of 0 is taken as this, so that every logarithm is finite. */
  static final double LEAST = 1e-100;

  /** Above this variance the Cornish-Fisher expansion is right to a millionth of an sd. */
  private static final double LARGE = 1e6;

  private final double mean;
  private final double variance;
  private final double gain;
  private final double logOfNone;

  /** The log-density is that of no count, plus the gain for each count. */
  CountScatter(double mean, double variance, double gain, double logOfNone) {
    this.mean = mean;
    this.variance = variance;
    this.gain = gain;
    this.logOfNone = logOfNone;
  }

  /** The largest possible count. */
  abstract double most();

  /** The probability of at most (side −1) or more than (side 1) a count below the largest. */
  abstract double tail(double count, int side);

  /** The rate, linear in a count, at which that count steps up as the mean grows. */
  abstract double outflow(double count);

  /** The third central moment over the variance. */
  abstract double skew();

  @Override
  public final double mean() {
    return mean;
  }

  /** Anscombe's 3/8 is added to the variance, as a count of 0 does not pin the mean to 0. */
  @Override
  public final double sd() {
    return Math.sqrt(variance + 0.375);
  }

  @Override
  public final double logDensity(double y) {
    return logOfNone + gain * y;
  }

  @Override
  public final double score(double y) {
    return (y - mean) / variance;
  }

  @Override
  public final double information() {
    return 1 / variance;
  }

  /** Walks from the Cornish-Fisher guess, in the tail whose probability keeps its digits. */
  @Override
  public final double draw(double normal) {
    double guess = mean + Math.sqrt(variance) * normal + skew() * (normal * normal - 1) / 6;
    double count = Vectors.clamp(Math.rint(guess), 0, most());
    if (!(variance < LARGE)) {
      return count;
    }
    double wanted = StandardNormal.below(-Math.abs(normal));
    int side = normal < 0 ? -1 : 1;
    while (count > 0 && side * tail(count - 1, side) <= side * wanted) {
      count--;
    }
    while (count < most() && side * tail(count, side) > side * wanted) {
      count++;
    }
    return count;
  }

  @Override
  public final double logTail(double y, int side) {
    double count = lastBelow(y, side);
    if (count < 0 || count >= most()) {
      return (count < 0) == (side < 0) ? Double.NEGATIVE_INFINITY : 0;
    }
    double tail = tail(count, side);
    // Where the tail underflows, its first term is nearly all of it.
    return tail < Double.MIN_NORMAL ? logProbability(side < 0 ? count : count + 1) : Math.log(tail);
  }

  @Override
  public final double tailScore(double y, int side) {
    double count = lastBelow(y, side);
    return count < 0 || count >= most()
        ? 0
        : side * outflow(count) * Math.exp(logProbability(count) - logTail(y, side));
  }

  @Override
  public final Motion motion() {
    return Motion.STEPS;
  }

  @Override
  public final void pulls(double[] ys, double[] result) {
    Arrays.fill(result, Math.exp(gain));
  }

  @Override
  public final void addLogDensities(double[] ys, double multiple, double[] sums) {
    double none = multiple * logOfNone;
    double each = multiple * gain;
    for (int outcome = 0; outcome < ys.length; outcome++) {
      sums[outcome] = sums[outcome] + none + each * ys[outcome];
    }
  }

  @Override
  public final void motions(double[] ys, double slope, double[] result) {
    double first = slope * outflow(0);
    double change = slope * (outflow(1) - outflow(0));
    for (int outcome = 0; outcome < ys.length; outcome++) {
      result[outcome] = first + ys[outcome] * change;
    }
  }

  private double logProbability(double count) {
    return logDensity(count) + logBase(count) + StandardNormal.LOG_PEAK;
  }

  /** The largest count on the lower side of the cut that a tail makes. */
  private static double lastBelow(double y, int side) {
    return side < 0 ? Math.ceil(y) - 1 : Math.floor(y);
  }
}
