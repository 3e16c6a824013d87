package org.bed.knime.core.eig;

import org.bed.knime.core.eig.direct.Direct;
import org.bed.knime.core.eig.sharp.Nuisance;
import org.bed.knime.core.eig.sharp.SharpOutcomes;
import org.bed.knime.core.eig.sum.Ensembles;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.run.Monitor;

/**
 * The expected information gain and its gradient, from grouped pooled posteriors. Equations are
 * those of Yang, Dong and Wu, <i>Bayesian experimental design: grouped geometric pooled posterior
 * via ensemble Kalman methods</i>, here and wherever "Yang et al." are cited.
 */
public final class EigEstimator {
  private EigEstimator() {}

  /** The estimate with exact weights, by the whole method unless there is a shorter way. */
  static Estimate estimate(Sampler sampler) {
    Sampler.Outer outer = sampler.outer(); // Eq. 5.
    int size =
        sampler.sampling().inner()
            * (sampler.startsFromPrior() ? 1 : Sampler.BELIEF_SAMPLES_PER_INNER);
    Runs forecast = sampler.forecast(size, sampler.seed());
    return Direct.estimate(sampler, outer, forecast)
        .orElseGet(() -> pooled(sampler, outer, forecast));
  }

  private static Estimate pooled(Sampler sampler, Sampler.Outer outer, Runs forecast) {
    Proposals proposals = Proposals.PRIOR;
    if (sampler.startsFromPrior()) {
      Sampler.Pooling pooling = sampler.group(outer, forecast); // Eqs. 24 to 28.
      proposals =
          Proposals.of(
              pooling.eki(), pooling.groups(), sampler.phase("Proposing")); // Eqs. 17 and 18.
    }
    Ensembles samples = sampler.weigh(outer, forecast, proposals, sampler.seed()); // Eq. 8.
    SharpOutcomes.Result sum = new SharpOutcomes(sampler, samples).sum(); // Eqs. 3 and 30.
    Nuisance.integrateOut(sum.terms(), sampler, samples, samples.outcomes());
    return sum.terms().estimate(sum.advice());
  }

  /**
   * The sum alone, from samples that have been run: every outcome, and its mirror image, uses all
   * inner samples.
   *
   * @param outerLogWeights the weights that the outer members would have as inner samples
   * @param innerLogWeights the prior's density over the proposal's, on the same scale
   */
  public static Estimate exact(
      OuterSamples outer,
      double[] outerLogWeights,
      Sample inner,
      double[] innerLogWeights,
      Monitor monitor) {
    return NestedSum.of(
            new Outcomes(outer, true), outerLogWeights, inner, innerLogWeights, Terms::new)
        .terms(monitor)
        .estimate(
            "The experiment is too sharp for shared inner samples. Raise inner or groups, or use EIG"
                + " Estimate (the command eig), which gives such outcomes proposals of their own.");
  }
}
