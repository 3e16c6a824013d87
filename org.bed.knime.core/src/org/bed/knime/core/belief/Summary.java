package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.prior.Circle;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * One parameter's belief in a few numbers. Those of an angle are taken round its circle, so its
 * interval runs up from {@code low} and may pass the ends on its way to {@code high}.
 *
 * @param parameter which parameter
 * @param mean its mean
 * @param sd its standard deviation
 * @param mode its value at the mode of the physical parameters
 * @param low the value with 2.5% below it
 * @param high the value with 2.5% above it
 * @param gap a wide stretch within the interval that has no member, if there is one
 * @param condition the rivals that it speaks of, such as {@code if mechanism is hill}; empty for
 *     all
 */
public record Summary(
    Parameter parameter,
    double mean,
    double sd,
    double mode,
    double low,
    double high,
    Optional<Gap> gap,
    String condition) {
  /** A gap counts if it is this share of the interval, which no single mode leaves. */
  private static final double WIDE = 0.4;

  /** With fewer members, gaps arise by chance. */
  private static final int FEWEST = 200;

  /**
   * A stretch of values that lies between separate solutions.
   *
   * @param from where it starts
   * @param to where it ends
   * @param below the probability of a value below it
   */
  public record Gap(double from, double to, double below) {}

  /** From equally weighted values. */
  public static Summary of(Parameter parameter, double[] values, double mode) {
    Optional<Circle> circle = parameter.marginal().circle();
    double[] line = circle.map(round -> round.unroll(values)).orElse(values);
    DoubleUnaryOperator back = value -> circle.map(round -> round.wrap(value)).orElse(value);
    double[] sorted = line.clone();
    Arrays.sort(sorted);
    return new Summary(
        parameter,
        back.applyAsDouble(Vectors.mean(line)),
        Math.sqrt(Vectors.variance(line)),
        mode,
        back.applyAsDouble(Vectors.quantile(sorted, 0.025)),
        back.applyAsDouble(Vectors.quantile(sorted, 0.975)),
        gap(sorted)
            .map(
                gap ->
                    new Gap(
                        back.applyAsDouble(gap.from()), back.applyAsDouble(gap.to()), gap.below())),
        "");
  }

  /**
   * The summary of a quantity, as if it were a parameter. Its most probable value is that at the
   * mode.
   */
  public static Summary of(Quantity quantity, Belief belief, Monitor monitor) {
    double[][] members = belief.members();
    double[] values =
        Arrays.stream(quantity.values(members, monitor)).filter(Double::isFinite).toArray();
    String lacking =
        Names.quote(quantity.name())
            + " is not a number for "
            + Numbers.brief(100 - 100.0 * values.length / members.length, 2)
            + "% of the plausible parameter values.";
    if (values.length < members.length / 2) {
      throw new BadInputException(
          "quantity",
          lacking + " Mend it, or narrow the priors to values for which it has a meaning.");
    }
    if (values.length < members.length) {
      monitor.warn(lacking + " Those were left out of its summary.");
    }
    return of(
        new Parameter(quantity.name(), Marginal.normal(0, 1), Role.PHYSICAL),
        values,
        quantity.values(new double[][] {belief.mode()}, monitor)[0]);
  }

  /** The same numbers, which hold only under a condition. */
  Summary given(String words) {
    return new Summary(parameter, mean, sd, mode, low, high, gap, words);
  }

  /** Whether the interval of an angle passes the ends of its circle. */
  public boolean wraps() {
    return low > high;
  }

  /** The length of the 95% interval. */
  public double width() {
    return high - low + (wraps() ? parameter.marginal().circle().orElseThrow().period() : 0);
  }

  /** Whether a value lies within the 95% interval. */
  public boolean holds(double value) {
    return wraps() ? low <= value || value <= high : low <= value && value <= high;
  }

  private static Optional<Gap> gap(double[] sorted) {
    int first = sorted.length / 40;
    int last = sorted.length - 1 - first;
    return IntStream.range(first, sorted.length < FEWEST ? first : last)
        .filter(index -> sorted[index + 1] - sorted[index] > WIDE * (sorted[last] - sorted[first]))
        .mapToObj(index -> new Gap(sorted[index], sorted[index + 1], (index + 1.0) / sorted.length))
        .findFirst();
  }
}
