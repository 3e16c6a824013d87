package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sample.Runs;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The evaluated samples of one estimate, without the runs that failed.
 *
 * @param outer the outer samples
 * @param innerPoints the parameters of the shared inner samples
 * @param inner their signals and weights
 * @param proposals what the inner samples were drawn from
 * @param logTotal the logarithm of what their weights were divided by
 * @param logSuccess the logarithm of the probability that a run works
 */
public record Ensembles(
    Sampler.Outer outer,
    double[][] innerPoints,
    InnerSamples inner,
    Proposals proposals,
    double logTotal,
    double logSuccess) {
  /** Runs as many samples of each proposal as the forecast has, and weighs them all together. */
  public static Ensembles of(
      Sampler sampler, Sampler.Outer outer, Runs forecast, Proposals proposals, Seed origin) {
    Monitor monitor = sampler.monitor();
    int[] batches = forecast.all().batches();
    double[][] points = proposals.draw(batches, origin, monitor);
    int[] repeated =
        IntStream.range(0, points.length).map(index -> batches[index % batches.length]).toArray();
    Runs inner = points.length == 0 ? forecast : forecast.followedBy(sampler.run(points, repeated));
    double[] all = proposals.logWeights(inner.drawn(), monitor);
    double[] logWeights = Vectors.select(all, inner.kept());
    double logTotal = LogWeights.logSum(logWeights);
    Sample sample = inner.sample();
    return new Ensembles(
        outer,
        inner.points(),
        InnerSamples.of(sample.signals(), logWeights, sample.batches()),
        proposals,
        logTotal,
        logTotal - LogWeights.logSum(all));
  }

  /** The outer samples' readings and their mirror images. */
  public Outcomes outcomes() {
    return new Outcomes(outer.samples(), true);
  }

  /** The sum that weighs the outcomes against the inner samples. */
  public NestedSum sum(Monitor monitor) {
    double[] ownLogWeights = proposals.logWeights(outer.points(), monitor);
    Arrays.setAll(ownLogWeights, member -> ownLogWeights[member] - logTotal);
    return new NestedSum(outcomes(), inner, ownLogWeights, Terms::new);
  }

  /** The weight that a point would have among the shared inner samples. */
  public double logWeight(double[] point) {
    return proposals.logWeight(point) - logTotal;
  }
}
