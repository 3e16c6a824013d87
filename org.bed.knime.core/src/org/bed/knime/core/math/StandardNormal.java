package org.bed.knime.core.math;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.Erfc;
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
