package org.bed.knime.core.belief.sampler;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Checks by optimisation that members reach as far as the posterior does. A sampler can cover the
 * middle of a thin, curved ridge perfectly and never learn that it goes on, so neither its weights
 * nor a second run would tell. Just beyond the outermost member along each coordinate, Laplace's
 * method gives the marginal density (Tierney and Kadane 1986), which must be small.
 */
final class Reach {
  /**
   * The most mass for each sd there. A Gaussian has 0.002 beyond a thousand independent members,
   * and 0.02 where cutting it off would shorten a 95% interval by a tenth.
   */
  private static final double MOST_DENSITY = 0.02;

  /** In sds. It steps over the edge of a region where the model fails. */
  private static final double BEYOND = 0.1;

  /** The widest coordinates run along any ridge, so the others need no check. */
  private static final int COORDINATES = 6;

  private Reach() {}

  /** Whether the posterior has faded wherever the members end. */
  static boolean suffices(Density density, double[][] members, Evidence evidence, Monitor monitor) {
    double[][] columns = Vectors.transpose(members);
    double[] variances = Arrays.stream(columns).mapToDouble(Vectors::variance).toArray();
    int[] widest =
        Arrays.stream(density.unheld(Vectors.descending(variances))).limit(COORDINATES).toArray();
    return !Parallel.map(
            widest.length,
            monitor,
            index ->
                logAtEnds(density, members, widest[index], monitor) - evidence.log()
                    > Math.log(MOST_DENSITY))
        .contains(true);
  }

  /** The logarithm of prior × likelihood for each sd of one coordinate, at the higher end. */
  private static double logAtEnds(Density density, double[][] members, int axis, Monitor monitor) {
    double[] values = Vectors.column(members, axis);
    double sd = Math.sqrt(Vectors.variance(values));
    double[][] ends = {
      members[Vectors.argMax(Vectors.plus(new double[values.length], -1, values))].clone(),
      members[Vectors.argMax(values)].clone()
    };
    ends[0][axis] -= BEYOND * sd;
    ends[1][axis] += BEYOND * sd;
    int[] others = density.unheld(Vectors.indices(density.dimension(), other -> other != axis));
    ToDoubleFunction<double[]> held = logHeldWidth(density.held(), members);
    return new GaussNewton(density.simulator(), density.data(), others, GaussNewton.ROUGH)
        .from(ends, monitor).stream()
            .mapToDouble(
                end ->
                    end.logMass()
                        + held.applyAsDouble(end.point())
                        + StandardNormal.logDensity(end.point()[axis])
                        + Math.log(sd))
            .max()
            .orElseThrow();
  }

  /** What stands in for an integral over the held coordinates: their prior over their belief. */
  private static ToDoubleFunction<double[]> logHeldWidth(int[] held, double[][] members) {
    if (held.length == 0) {
      return point -> 0;
    }
    Gaussian belief =
        Gaussian.fit(
            Arrays.stream(members)
                .map(member -> Vectors.select(member, held))
                .toArray(double[][]::new));
    return point ->
        StandardNormal.logDensity(Vectors.select(point, held))
            - belief.logDensity(Vectors.select(point, held));
  }
}
