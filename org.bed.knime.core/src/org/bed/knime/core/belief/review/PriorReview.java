package org.bed.knime.core.belief.review;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/** Says where the bounds of the priors, and not the measurements, decide a belief. */
public final class PriorReview {
  /** The fewest members that tell a belief on a bound from one beside it. */
  public static final int MEMBERS = 2048;

  /**
   * The share of members in the tenth of their range that is nearest to a bound, if they press on
   * it. It is 0.09 for a flat belief, 0.13 for a Gaussian whose mode is on the bound, and more
   * beyond.
   */
  private static final double PRESSING = 0.125;

  /** A belief whose nearest nine tenths cover more of the prior than this has learnt too little. */
  private static final double INFORMED = 0.5;

  /**
   * The nearest fifth of those members take a fifth of their room if the density stays up to the
   * bound, and a third if it belongs to a mode that is only near. This lies between.
   */
  private static final double NEAREST = 0.27;

  /** A normal score that stands for a bound. */
  private static final double EDGE = 8;

  /** Enough members to know their mean fit to a quarter of a nat. */
  private static final int COMPARED = 64;

  private PriorReview() {}

  /** The bound at which a parameter's belief is highest, if the measurements have put it there. */
  public static OptionalDouble pressedBound(
      Prior prior, int parameter, double[][] members, double[] mode) {
    Marginal marginal = prior.marginal(parameter);
    for (int side = -1; side <= 1; side += 2) {
      if (marginal.circle().isPresent() || !isCutOff(marginal, side)) {
        continue;
      }
      int sign = side;
      ToDoubleFunction<double[]> distance =
          point -> StandardNormal.below(-sign * prior.score(point, parameter));
      double[] distances = Arrays.stream(members).mapToDouble(distance).sorted().toArray();
      // The mode of an error parameter is sought on the normal scale, where no bound is reached.
      if (prior.parameters().get(parameter).role() == Role.PHYSICAL
          && distance.applyAsDouble(mode) > Vectors.quantile(distances, 0.01)) {
        continue;
      }
      double near = Vectors.quantile(distances, PRESSING);
      double range = Vectors.quantile(distances, 0.9);
      if (range < INFORMED
          && near < range / 10
          && Vectors.quantile(distances, PRESSING / 5) < NEAREST * near) {
        return OptionalDouble.of(marginal.fromStandard(side * Double.MAX_VALUE));
      }
    }
    return OptionalDouble.empty();
  }

  /** Whether the density ends abruptly on one side, and does not fade. */
  private static boolean isCutOff(Marginal marginal, int side) {
    DoubleUnaryOperator logDensity = z -> StandardNormal.logDensity(z) - marginal.logSlope(z);
    return Math.abs(
            logDensity.applyAsDouble(side * EDGE) - logDensity.applyAsDouble(side * (EDGE - 1)))
        < 1e-3;
  }

  /** Whether a point fits better than the members do by clearly more than any mode does. */
  public static boolean standsOut(
      LogDensity density, double[] mode, double[][] members, Monitor monitor) {
    double[][] points =
        Vectors.concat(
            new double[][] {mode},
            Vectors.select(members, Vectors.evenly(COMPARED, members.length)));
    double[] fits = density.simulator().logLikelihoods(points, density.data(), monitor);
    // A Gaussian's members trail its mode by half a nat for each dimension.
    return fits[0] - Vectors.mean(fits) > 0.5 * mode.length + 1;
  }

  /** The warning for a parameter that presses on a bound. */
  public static String onBound(String name, double bound) {
    return "The belief about "
        + name
        + " is highest on its prior's bound, "
        + Numbers.brief(bound, 6)
        + ". If the truth can lie beyond that, widen the prior: the bound now decides the result.";
  }

  /** The warning for parameters whose best fit lies outside their intervals. */
  public static String outside(List<String> names) {
    return "The best fit lies outside the 95% interval of "
        + Names.list(names)
        + ". A wide region of the priors fits a little worse and outweighs it, so the intervals"
        + " depend on how wide the priors are. Narrow them to what is plausible; for a size that is"
        + " known only to its order of magnitude, use loguniform.";
  }
}
