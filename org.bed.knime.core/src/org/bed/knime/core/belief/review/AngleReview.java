package org.bed.knime.core.belief.review;

import java.util.Arrays;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.prior.Circle;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/** Finds a parameter that is an angle to the model, and is summed up as if it were none. */
public final class AngleReview {
  /** Where the model is run, in shares of the range: at each end, beside it, and far from both. */
  private static final double[] PROBES = {0, 0.01, 0.99, 1, 0.29, 0.5};

  /** Ends agree if they differ by less than this share of the model's swing, as 0 and 359 do. */
  private static final double ALIKE = 0.05;

  /** Slopes on the two sides agree to this share, which leaves room for the bend between them. */
  private static final double SMOOTH = 0.5;

  private AngleReview() {}

  /**
   * Warns of each uniform parameter whose belief lies at both ends of its range, if the model runs
   * on from one end into the other. Only then is the model run.
   */
  public static void warn(
      Simulator simulator, Design measured, double[][] members, double[] mode, Monitor monitor) {
    Prior prior = simulator.prior();
    for (int index = 0; index < prior.dimension(); index++) {
      Marginal marginal = prior.marginal(index);
      if (!marginal.isFlat() || marginal.circle().isPresent()) {
        continue;
      }
      Circle circle =
          new Circle(
              marginal.fromStandard(-Double.MAX_VALUE), marginal.fromStandard(Double.MAX_VALUE));
      double[] values = prior.values(members, index);
      if (!Arrays.equals(circle.unroll(values), values)
          && closes(simulator, measured, mode, index, circle, monitor)) {
        monitor.warn(
            prior.names().get(index)
                + " seems to be an angle: the model is the same at "
                + Numbers.brief(circle.lower())
                + " and "
                + Numbers.brief(circle.upper())
                + ", and the belief lies on both sides of that point. Its mean, sd and interval"
                + " then mislead. Give it the distribution \"angle\" in priors.");
      }
    }
  }

  private static boolean closes(
      Simulator simulator,
      Design measured,
      double[] mode,
      int index,
      Circle circle,
      Monitor monitor) {
    double[][] points = new double[PROBES.length][];
    for (int probe = 0; probe < points.length; probe++) {
      double[] values = simulator.prior().values(mode);
      values[index] = Math.min(circle.upper(), circle.lower() + PROBES[probe] * circle.period());
      points[probe] = simulator.prior().point(values);
    }
    Predictions at = simulator.predict(points, measured, ForwardModel.NO_SLOPES, monitor.quiet());
    double swing = Math.max(distance(at.of(0), at.of(4)), distance(at.of(0), at.of(5)));
    double[] leaving = Vectors.plus(at.of(1), -1, at.of(0));
    double[] arriving = Vectors.plus(at.of(3), -1, at.of(2));
    // A square has equal ends too, but turns sharply there. A cosine is level on both sides.
    double kink = distance(leaving, arriving);
    return distance(at.of(0), at.of(3)) < ALIKE * swing
        && kink < Math.max(SMOOTH * Math.sqrt(Vectors.dot(leaving, leaving)), PROBES[1] * swing);
  }

  private static double distance(double[] first, double[] second) {
    double[] apart = Vectors.plus(first, -1, second);
    return Math.sqrt(Vectors.dot(apart, apart));
  }
}
