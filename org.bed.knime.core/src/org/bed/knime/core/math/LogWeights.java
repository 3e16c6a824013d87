package org.bed.knime.core.math;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import org.bed.knime.core.support.Vectors;

/** Arithmetic on weights that are held as logarithms, so that none overflows. */
public final class LogWeights {
  private LogWeights() {}

  /** The logarithm of the sum of the weights. */
  public static double logSum(double... logWeights) {
    double top = logWeights[Vectors.argMax(logWeights)];
    if (Double.isInfinite(top)) {
      return top;
    }
    double sum = 0;
    for (double logWeight : logWeights) {
      sum += Math.exp(logWeight - top);
    }
    return top + Math.log(sum);
  }

  /** The weights, each raised to the given positive power, scaled to sum to one. */
  public static double[] shares(double[] logWeights, double power) {
    double top = logWeights[Vectors.argMax(logWeights)];
    double[] shares = new double[logWeights.length];
    Arrays.setAll(shares, index -> Math.exp(power * (logWeights[index] - top)));
    double sum = Vectors.sum(shares);
    Arrays.setAll(shares, index -> shares[index] / sum);
    return shares;
  }

  /** The effective sample size of weights that sum to one. */
  public static double effectiveSize(double[] shares) {
    return 1 / Vectors.dot(shares, shares);
  }

  /** The largest power, up to a limit, that keeps a share of the weights above 0 effective. */
  public static double temperingPower(double[] logWeights, double share, double most) {
    double wanted = share * Arrays.stream(logWeights).filter(Double::isFinite).count();
    DoublePredicate keeps = power -> effectiveSize(shares(logWeights, power)) >= wanted;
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

  /** Systematic resampling: ascending positions, each about {@code count} times its share. */
  public static int[] resample(double[] shares, int count, SplittableRandom random) {
    int last = shares.length - 1;
    while (last > 0 && shares[last] == 0) {
      last--;
    }
    int[] chosen = new int[count];
    double offset = random.nextDouble();
    int position = 0;
    double reached = shares[0];
    for (int index = 0; index < count; index++) {
      while (reached * count <= index + offset && position < last) {
        reached += shares[++position];
      }
      chosen[index] = position;
    }
    return chosen;
  }
}
