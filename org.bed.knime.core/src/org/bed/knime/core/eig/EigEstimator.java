package org.bed.knime.core.eig;

import org.bed.knime.core.eig.direct.Direct;
import org.bed.knime.core.eig.paper.PaperEstimator;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Runs;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.eig.sharp.Ensembles;
import org.bed.knime.core.eig.sharp.Families;
import org.bed.knime.core.eig.sharp.SharpOutcomes;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The expected information gain and its gradient, from grouped pooled posteriors. Equations are
 * those of Yang, Dong and Wu, <i>Bayesian experimental design: grouped geometric pooled posterior
 * via ensemble Kalman methods</i>, here and wherever "Yang et al." are cited.
 */
public final class EigEstimator {
  private EigEstimator() {}

  /** The estimate, by the whole method unless there is a shorter way. */
  public static Estimate estimate(
      Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    if (ScenarioMean.isNeeded(experiment)) {
      ScenarioMean<Estimate> parts =
          ScenarioMean.of(experiment, sampling, seed, monitor, EigEstimator::estimate);
      if (parts.sampled() && sampling.effort() == Effort.REPORT) {
        monitor.note(
            "The information is that of a sample of "
                + parts.parts().size()
                + " scenarios, and its standard error counts that sampling. A larger outer takes more.");
      }
      return ScenarioMean.information(parts);
    }
    Estimate estimate = estimate(experiment.sampler(sampling, seed, monitor), sampling, seed);
    return estimate.gradient().length > experiment.components()
        ? estimate.summed(experiment.componentsOfRuns())
        : estimate;
  }

  private static Estimate byRuns(Sampler sampler, BatchStatistics terms, String advice) {
    Experiment experiment = sampler.experiment();
    return (sampler.simulator().plan().isPlain()
            ? terms
            : terms.summed(experiment.componentsOfRuns(), experiment.components()))
        .estimate(advice);
  }

  private static Estimate estimate(Sampler sampler, Sampling sampling, Seed seed) {
    if (sampling.weights() == Weights.PAPER) {
      return PaperEstimator.estimate(sampler);
    }
    int size =
        sampler.sampling().inner()
            * (sampler.startsFromPrior() ? 1 : Sampler.BELIEF_SAMPLES_PER_INNER);
    if (sampler.nuisance().length > 0 && !sampler.startsFromPrior()) {
      return aimed(sampler, sampler.forecast(size, seed));
    }
    Sampler.Outer outer = sampler.outer(); // Eq. 5.
    Runs forecast = sampler.forecast(size, seed);
    return Direct.estimate(sampler, outer, forecast)
        .orElseGet(
            () ->
                sampler.nuisance().length > 0
                    ? aimed(sampler, forecast)
                    : whole(sampler, outer, forecast));
  }

  private static Estimate whole(Sampler sampler, Sampler.Outer outer, Runs forecast) {
    Ensembles samples = pooled(sampler, outer, forecast);
    SharpOutcomes.Result sum = // Eqs. 3 and 30.
        new SharpOutcomes(sampler, samples).sum(Vectors.indices(samples.outcomes().size()));
    return byRuns(sampler, sum.terms(), sum.advice());
  }

  /** Each outcome's term about all parameters, less its term with the target known. */
  private static Estimate aimed(Sampler sampler, Runs forecast) {
    Families families = Families.draw(sampler);

    Ensembles samples = pooled(sampler, families.outer(), forecast);

    Families.Given given = families.sum(samples);
    SharpOutcomes.Result sum = new SharpOutcomes(sampler, samples).sum(given.outcomes());
    return byRuns(sampler, sum.terms().less(given.terms()), sum.advice());
  }

  private static Ensembles pooled(Sampler sampler, Sampler.Outer outer, Runs forecast) {
    Proposals proposals = Proposals.PRIOR;
    if (sampler.startsFromPrior()) {
      Sampler.Pooling pooling = sampler.group(outer, forecast); // Eqs. 24 to 28.
      proposals = // Eqs. 17 and 18.
          Proposals.of(pooling.eki(), pooling.groups(), sampler.phase("Proposing"));
    }
    return Ensembles.of(sampler, outer, forecast, proposals, sampler.seed()); // Eq. 8.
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
