package org.bed.knime.core.infer.sampler;

import java.util.Arrays;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.MarginalLikelihood;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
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
final class TailCheck {
  /**
   * The most mass for each sd there. A Gaussian has 0.002 beyond a thousand independent members,
   * and 0.02 where cutting it off would shorten a 95% interval by a tenth.
   */
  private static final double MOST_DENSITY = 0.02;

  /** In sds. It steps over the edge of a region where the model fails. */
  private static final double BEYOND = 0.1;

  /** Only so many coordinates are checked: those whose variance a ridge has inflated most. */
  private static final int COORDINATES = 6;

  private TailCheck() {}

  /** Whether the posterior has faded wherever the members end. */
  static boolean suffices(
      LogDensity density, double[][] members, Evidence evidence, Monitor monitor) {
    Gaussian shape = Gaussian.fit(members);
    double[] inflations = new double[density.dimension()];
    Arrays.setAll(inflations, axis -> shape.variance(axis) * shape.precision(axis));
    int[] chosen =
        Arrays.stream(density.cheap(Vectors.descending(inflations))).limit(COORDINATES).toArray();
    return !Parallel.map(
            chosen.length,
            monitor,
            index ->
                goesOn(
                    density,
                    members,
                    chosen[index],
                    evidence.log() + Math.log(MOST_DENSITY),
                    monitor))
        .contains(true);
  }

  /** Whether prior × likelihood for each sd of one coordinate passes a logarithm at either end. */
  private static boolean goesOn(
      LogDensity density, double[][] members, int axis, double most, Monitor monitor) {
    double[] values = Vectors.column(members, axis);
    double sd = Math.sqrt(Vectors.variance(values));
    double[][] ends = {
      members[Vectors.argMax(Vectors.plus(new double[values.length], -1, values))].clone(),
      members[Vectors.argMax(values)].clone()
    };
    ends[0][axis] -= BEYOND * sd;
    ends[1][axis] += BEYOND * sd;
    double logWidth = Math.log(sd);
    int[] held = density.dear();
    if (held.length > 0) {
      // Held coordinates stay at their mean, and their prior over their belief stands in for an
      // integral.
      Gaussian belief =
          Gaussian.fit(
              Arrays.stream(members)
                  .map(member -> Vectors.select(member, held))
                  .toArray(double[][]::new));
      Arrays.setAll(ends, end -> Vectors.replace(ends[end], held, belief.mean()));
      logWidth += StandardNormal.logDensity(belief.mean()) - belief.logDensity(belief.mean());
    }
    int[] others = density.cheap(Vectors.indices(density.dimension(), other -> other != axis));
    MarginalLikelihood marginal = new MarginalLikelihood(density.over(others));
    for (Mode end : marginal.laplace(ends, ModeFinder.Tolerance.ROUGH, monitor)) {
      double room = most - logWidth - StandardNormal.logDensity(end.point()[axis]);
      if (end.logMass() > room && (others.length == 0 || !isBelow(room, marginal, end, monitor))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where the model has a top, as it has over a source, Fisher's information vanishes and Laplace's
   * method finds far too much. Sampling corrects that, if enough of its draws count.
   */
  private static boolean isBelow(
      double room, MarginalLikelihood marginal, Mode end, Monitor monitor) {
    Evidence found = marginal.corrected(end, Inference.CHECKED / 2, new Seed(0), monitor);
    return found.effectiveSize(Inference.CHECKED / 2) > Effort.COMPARE.leastEss()
        && found.log() < room;
  }
}
