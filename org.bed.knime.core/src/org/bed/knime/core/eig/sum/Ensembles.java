package org.bed.knime.core.eig.sum;

import java.util.Arrays;
import org.bed.knime.core.eig.Runs;
import org.bed.knime.core.eig.Sample;
import org.bed.knime.core.eig.Sampler;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.math.LogWeights;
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
  /** Weighs inner samples that were drawn from the proposals. */
  public static Ensembles of(
      Sampler.Outer outer, Runs inner, Proposals proposals, Monitor monitor) {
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
