package org.bed.knime.core.belief.sampler;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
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

  /** Only so many coordinates are checked: those whose variance a ridge has inflated most. */
  private static final int COORDINATES = 6;

  private Reach() {}

  /** Whether the posterior has faded wherever the members end. */
  static boolean suffices(Density density, double[][] members, Evidence evidence, Monitor monitor) {
    LowRankCovariance shape = Gaussian.fit(members).covariance();
    double[] inflations = new double[density.dimension()];
    for (int axis = 0; axis < inflations.length; axis++) {
      double[] unit = new double[inflations.length];
      unit[axis] = 1;
      inflations[axis] = shape.varianceAlong(unit) * shape.squaredDistance(unit);
    }
    int[] chosen =
        Arrays.stream(density.unheld(Vectors.descending(inflations))).limit(COORDINATES).toArray();
    return !Parallel.map(
            chosen.length,
            monitor,
            index ->
                logAtEnds(density, members, chosen[index], monitor) - evidence.log()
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
    double logWidth = Math.log(sd);
    int[] held = density.held();
    if (held.length > 0) {
      // Held coordinates stay at their mean, and their prior over their belief stands in for an
      // integral.
      Gaussian belief =
          Gaussian.fit(
              Arrays.stream(members)
                  .map(member -> Vectors.select(member, held))
                  .toArray(double[][]::new));
      Arrays.setAll(ends, end -> GaussNewton.replace(ends[end], held, belief.mean()));
      logWidth += StandardNormal.logDensity(belief.mean()) - belief.logDensity(belief.mean());
    }
    int[] others = density.unheld(Vectors.indices(density.dimension(), other -> other != axis));
    List<GaussNewton.Mode> found =
        new GaussNewton(density.simulator(), density.data(), others, GaussNewton.ROUGH)
            .from(ends, monitor);
    return logWidth
        + found.stream()
            .mapToDouble(end -> end.logMass() + StandardNormal.logDensity(end.point()[axis]))
            .max()
            .orElseThrow();
  }
}
