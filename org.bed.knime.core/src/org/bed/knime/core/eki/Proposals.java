package org.bed.knime.core.eki;

import java.util.List;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;

/**
 * The prior and the groups' proposals, from each of which as many inner samples are drawn. Weighing
 * by the density of the whole mixture bounds the weights (Hesterberg 1995).
 */
public record Proposals(List<Gaussian> proposals) {
  /** The prior alone. */
  public static final Proposals PRIOR = new Proposals(List.of());

  /** About a millisecond of work, which is worth handing to another thread. */
  private static final int POINTS_IN_TASK = 1024;

  /** The mixture of the prior and one proposal for each group. */
  public static Proposals of(PooledEki eki, Groups groups, Monitor monitor) {
    return new Proposals(
        Parallel.map(
            groups.count(), monitor, group -> eki.proposal(groups.members(group), monitor)));
  }

  /** For each group in turn, one point for each entry of {@code batches}. */
  public double[][] draw(int[] batches, Seed seed, Monitor monitor) {
    List<double[][]> groups =
        Parallel.map(
            proposals.size(),
            monitor,
            group ->
                Sobol.PARAMETERS.normal(
                    batches,
                    proposals.get(group).mean().length,
                    seed.child("proposals").child(group),
                    monitor));
    double[][] points = new double[groups.size() * batches.length][];
    Parallel.forBlocks(
        points.length,
        POINTS_IN_TASK,
        monitor,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            int group = index / batches.length;
            points[index] = proposals.get(group).point(groups.get(group)[index % batches.length]);
          }
        });
    return points;
  }

  /** The logarithm of the prior's density over the mixture's, which is bounded above. */
  public double logWeight(double[] point) {
    double logPrior = StandardNormal.logDensity(point);
    double sum = 1;
    for (Gaussian proposal : proposals) {
      sum += Math.exp(Math.min(700, proposal.logDensity(point) - logPrior));
    }
    return Math.log((proposals.size() + 1) / sum);
  }

  /** The {@link #logWeight} of each point. */
  public double[] logWeights(double[][] points, Monitor monitor) {
    double[] logWeights = new double[points.length];
    Parallel.forBlocks(
        points.length,
        POINTS_IN_TASK,
        monitor,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            logWeights[index] = logWeight(points[index]);
          }
        });
    return logWeights;
  }
}
