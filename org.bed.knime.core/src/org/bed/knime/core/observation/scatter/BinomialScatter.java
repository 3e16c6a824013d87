package org.bed.knime.core.observation.scatter;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/** The number of successes in some trials. */
public final class BinomialScatter extends CountScatter {
  /** A certain success is taken as this, which leaves the mean below the number of trials. */
  private static final double SUREST = 1 - 0x1p-50;

  private final double trials;
  private final double probability;

  private BinomialScatter(double trials, double probability, double logOfFailure) {
    super(
        trials * probability,
        trials * probability * (1 - probability),
        Math.log(probability) - logOfFailure,
        trials * logOfFailure);
    this.trials = trials;
    this.probability = probability;
  }

  /** With so many successes on average. */
  public static BinomialScatter of(double mean, double trials) {
    double probability = Vectors.clamp(mean / trials, LEAST, SUREST);
    return new BinomialScatter(trials, probability, Math.log(1 - probability));
  }

  @Override
  public double logBase(double y) {
    return -Math.log(trials + 1) - LogBeta.value(y + 1, trials - y + 1) - StandardNormal.LOG_PEAK;
  }

  @Override
  double most() {
    return trials;
  }

  @Override
  double tail(double count, int side) {
    return side < 0
        ? RegularizedBeta.complement(probability, count + 1, trials - count)
        : RegularizedBeta.value(probability, count + 1, trials - count);
  }

  @Override
  double outflow(double count) {
    return (trials - count) / (trials * (1 - probability));
  }

  @Override
  double skew() {
    return 1 - 2 * probability;
  }
}
