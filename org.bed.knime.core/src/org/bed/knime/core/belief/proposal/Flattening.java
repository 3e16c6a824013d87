package org.bed.knime.core.belief.proposal;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.bed.knime.core.math.LogWeights;

/** Evens out weights by raising them to a power below one. */
public final class Flattening {
  private Flattening() {}

  /** The largest power, up to a limit, that keeps a share of the weights above 0 effective. */
  public static double power(double[] logWeights, double share, double most) {
    double wanted = share * Arrays.stream(logWeights).filter(Double::isFinite).count();
    DoublePredicate keeps =
        power -> LogWeights.effectiveSize(LogWeights.shares(logWeights, power)) >= wanted;
    double low = most;
    while (low > 0 && !keeps.test(low)) {
      low /= 8;
    }
    double high = Math.min(most, 8 * low);
    for (int halving = 0; halving < 6 && low < most; halving++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (keeps.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
