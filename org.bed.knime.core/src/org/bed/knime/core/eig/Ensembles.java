package org.bed.knime.core.eig;

import java.util.Arrays;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.run.Monitor;

/**
 * The evaluated samples of one estimate, without the runs that failed.
 *
 * @param outerPoints the parameters of the outer samples
 * @param outer their signals and readings
 * @param innerPoints the parameters of the shared inner samples
 * @param inner their signals and weights
 * @param mixture what the inner samples were drawn from
 * @param logTotal the logarithm of what their weights were divided by
 * @param logSuccess the logarithm of the probability that a run works
 */
record Ensembles(
    double[][] outerPoints,
    OuterSamples outer,
    double[][] innerPoints,
    InnerSamples inner,
    Proposals mixture,
    double logTotal,
    double logSuccess) {

  /** The loop that weighs the outcomes against the inner samples. */
  SharedProposals sharedBy(Outcomes outcomes, Monitor monitor) {
    double[] ownLogWeights = mixture.logWeights(outerPoints, monitor);
    Arrays.setAll(ownLogWeights, member -> ownLogWeights[member] - logTotal);
    return new SharedProposals(outcomes, inner, ownLogWeights, Weights.EXACT);
  }

  /** The weight that a point would have among the shared inner samples. */
  double logWeight(double[] point) {
    return mixture.logWeight(point) - logTotal;
  }
}
