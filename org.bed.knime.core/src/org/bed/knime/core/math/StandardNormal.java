package org.bed.knime.core.math;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.bed.knime.core.support.Vectors;

/** The normal distribution with mean 0 and sd 1, accurate far into the lower tail. */
public final class StandardNormal {
  /** The logarithm of the density at 0. */
  public static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

  private static final double ROOT_TWO = Math.sqrt(2);

  private StandardNormal() {}

  /** The probability of a value below {@code z}. */
  public static double below(double z) {
    return 0.5 * Erfc.value(-z / ROOT_TWO);
  }

  /** The logarithm of {@link #below}, which does not underflow. */
  public static double logBelow(double z) {
    return z < 0
        ? Math.log(0.5 * Erfcx.value(-z / ROOT_TWO)) - 0.5 * z * z
        : Math.log1p(-below(-z));
  }

  /** The inverse of {@link #logBelow}. Past 37 sds it is the leading term, which is within 0.4%. */
  public static double quantileOfLog(double logProbability) {
    if (logProbability < -700) {
      return -Math.sqrt(-2 * logProbability);
    }
    return logProbability < -1
        ? quantile(Math.exp(logProbability))
        : -quantile(Math.max(Double.MIN_NORMAL, -Math.expm1(logProbability)));
  }

  /** How far below 0 the mean of the values below {@code z} lies: the inverse of Mills' ratio. */
  public static double depthBelow(double z) {
    return 2 * Math.exp(LOG_PEAK) / Erfcx.value(-z / ROOT_TWO);
  }

  /** The share of the variance that is gone once a value is known to be below {@code z}. */
  public static double varianceLostBelow(double z) {
    double depth = depthBelow(z);
    // Far out the sum cancels, and the share is 1 to eight digits.
    return z < -1e4 ? 1 : depth * (depth + z);
  }

  /** The value that has the given probability below it. */
  public static double quantile(double probability) {
    return -ROOT_TWO * InverseErfc.value(2 * probability);
  }

  /** The logarithm of the joint density of independent values. */
  public static double logDensity(double... z) {
    return z.length * LOG_PEAK - 0.5 * Vectors.dot(z, z);
  }

  /** Independent values. */
  public static double[] draw(int count, SplittableRandom random) {
    double[] z = new double[count];
    for (int index = 0; index < count; index++) {
      z[index] = random.nextGaussian();
    }
    return z;
  }
}
