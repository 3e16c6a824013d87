package org.bed.knime.core.prior;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/** The values of an angle, whose two ends are the same point. */
public record Circle(double lower, double upper) {
  /** Another cut must take a tenth off the variance, which chance does not do to an even spread. */
  private static final double BETTER = 0.9;

  /** One whole turn. */
  public double period() {
    return upper - lower;
  }

  /** The same angle between the ends. */
  public double wrap(double value) {
    return value >= lower && value <= upper ? value : near((lower + upper) / 2, value);
  }

  /** The same angle within half a turn of a centre. */
  public double near(double centre, double value) {
    return value - period() * Math.rint((value - centre) / period());
  }

  /**
   * The values as they lie along the circle when it is cut opposite their mean direction, so that
   * neighbours across the ends are neighbours. They stay as they are if that is no tighter.
   */
  public double[] unroll(double[] values) {
    double radians = 2 * Math.PI / period();
    double direction =
        Math.atan2(
            Arrays.stream(values).map(value -> Math.sin(radians * value)).sum(),
            Arrays.stream(values).map(value -> Math.cos(radians * value)).sum());
    double centre = wrap(direction / radians);
    double[] unrolled = Arrays.stream(values).map(value -> near(centre, value)).toArray();
    return Vectors.variance(unrolled) < BETTER * Vectors.variance(values) ? unrolled : values;
  }
}
