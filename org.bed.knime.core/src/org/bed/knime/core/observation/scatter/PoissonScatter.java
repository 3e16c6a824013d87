package org.bed.knime.core.observation.scatter;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.bed.knime.core.math.StandardNormal;

/** The number of events that happen independently. */
public final class PoissonScatter extends CountScatter {
  private PoissonScatter(double mean) {
    super(mean, mean, Math.log(mean), -mean);
  }

  /** With so many events on average. */
  public static PoissonScatter of(double mean) {
    return new PoissonScatter(Math.max(mean, LEAST));
  }

  @Override
  public double logBase(double y) {
    return -LogGamma.value(y + 1) - StandardNormal.LOG_PEAK;
  }

  @Override
  double most() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  double tail(double count, int side) {
    return side < 0
        ? RegularizedGamma.Q.value(count + 1, mean())
        : RegularizedGamma.P.value(count + 1, mean());
  }

  @Override
  double outflow(double count) {
    return 1;
  }

  @Override
  double skew() {
    return 1;
  }
}
