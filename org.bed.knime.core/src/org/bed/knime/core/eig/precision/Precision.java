package org.bed.knime.core.eig.precision;

import java.util.Arrays;
import java.util.Optional;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * How well a parameter or a quantity is known, before and after the measurements.
 *
 * @param name what the user calls it
 * @param plain in its own units
 * @param logarithmic that of its natural logarithm, if that {@link #suitsLogarithm suits} it. Its
 *     precision is then best told as a percentage or a factor.
 */
public record Precision(String name, Spread plain, Optional<Spread> logarithmic) {
  /**
   * Whether a number is best described by its logarithm: it is positive, and that is the less
   * skewed of the two.
   */
  static boolean suitsLogarithm(double[] values) {
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    double[] logarithms = Arrays.stream(finite).map(Math::log).toArray();
    return Arrays.stream(finite).allMatch(value -> value > 0)
        && Math.abs(skewness(logarithms)) < Math.abs(skewness(finite));
  }

  /** The same for a quantity at some plausible points. No logarithm is taken twice. */
  public static boolean suitsLogarithm(Quantity quantity, double[][] points, Monitor monitor) {
    return !quantity.isLogarithm() && suitsLogarithm(quantity.values(points, monitor.quiet()));
  }

  private static double skewness(double[] values) {
    double mean = Vectors.mean(values);
    double sd = Math.sqrt(Vectors.variance(values));
    return Arrays.stream(values).map(value -> Math.pow((value - mean) / sd, 3)).sum()
        / values.length;
  }

  /** The spread that describes it best. */
  public Spread natural() {
    return logarithmic.orElse(plain);
  }
}
