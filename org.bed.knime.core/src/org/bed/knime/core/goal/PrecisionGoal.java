package org.bed.knime.core.goal;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.eig.precision.Precision;
import org.bed.knime.core.eig.precision.PrecisionEstimator;
import org.bed.knime.core.eig.precision.Spread;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * To know one quantity precisely. The worth is minus the logarithm of its expected sd, on the scale
 * on which the answer will speak of it.
 *
 * @param quantity the number
 * @param logarithmic whether that scale is the one of its logarithm
 */
public record PrecisionGoal(Quantity quantity, boolean logarithmic) implements Goal {
  /** The goal on the scale that suits what is known of the quantity. */
  public static PrecisionGoal of(Quantity quantity, Knowledge knowledge, Monitor monitor) {
    double[][] points = PrecisionEstimator.typicalPoints(knowledge, monitor);
    return new PrecisionGoal(quantity, Precision.suitsLogarithm(quantity, points, monitor));
  }

  @Override
  public Worth worth(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    // A variance needs more samples in each posterior than the information does, and fewer
    // outcomes.
    Sampling own =
        sampling.sized(
            Math.max(Objective.LEAST_SAMPLES, sampling.outer() / 2), 4 * sampling.inner());
    PrecisionEstimator.Aimed found =
        PrecisionEstimator.of(experiment, quantity, logarithmic, own, seed, monitor);
    return worth(found.precision()).with(found.slope().times(-0.5));
  }

  /** The worth of a design that leaves the quantity this precise. */
  public static Worth worth(Precision precision) {
    Spread spread = precision.natural();
    return Double.isNaN(spread.after())
        ? Worth.NONE
        : new Worth(-Math.log(spread.after()), spread.error(), spread.reliable());
  }

  @Override
  public List<Quantity> quantities() {
    return List.of(quantity);
  }

  @Override
  public String figure() {
    return "Expected sd of the quantity"
        + (logarithmic ? "'s logarithm" : "")
        + " (less is better)";
  }

  @Override
  public double amount(double worth) {
    return Math.exp(-worth);
  }

  @Override
  public double worthOf(double amount) {
    return -Math.log(amount);
  }

  @Override
  public double[][] aims(double[][] points, Monitor monitor) {
    double[][] gradients = quantity.gradients(points, monitor);
    if (logarithmic) {
      double[] values = quantity.values(points, monitor);
      Arrays.setAll(
          gradients,
          at -> Vectors.plus(new double[gradients[at].length], 1 / values[at], gradients[at]));
    }
    return gradients;
  }
}
