package org.bed.knime.core.eig.paper;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Runs;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sharp.Ensembles;
import org.bed.knime.core.eig.sharp.Families;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The gradient as published (Yang et al., eq. 30), with the weights of eq. 9. Those give no
 * information, which comes from the forecast as a plain sample of the prior. So does a check of the
 * gradient, because the weights are right only for linear models.
 */
public final class PaperEstimator {
  private final BatchStatistics terms;
  private final boolean agrees;

  private PaperEstimator(
      OuterSamples outer,
      Groups groups,
      double[] poolingWeights,
      Sample forecast,
      List<Sample> updated,
      Monitor monitor) {
    BatchStatistics published = new BatchStatistics(outer.signals().components());
    for (int group = 0; group < groups.count(); group++) {
      int[] members = groups.members(group);
      Pool pool = Pool.of(outer, members, poolingWeights);
      OuterSamples own = outer.select(members);
      Signals inner = updated.get(group).signals();
      Sample summed = new Sample(PaperTerms.withGrowth(inner), updated.get(group).batches());
      published.merge(
          NestedSum.of(
                  new Outcomes(own, false),
                  inverse(pool, own.signals()),
                  summed,
                  inverse(pool, inner),
                  PaperTerms::new)
              .terms(monitor.quiet()));
    }
    BatchStatistics plain =
        NestedSum.of(
                new Outcomes(outer, true),
                new double[outer.size()],
                forecast,
                new double[forecast.size()],
                Terms::new)
            .terms(monitor)
            .standingFor(outer.size());
    agrees = agree(published.estimate(""), plain.estimate(""));
    terms = plain.withGradientOf(published);
  }

  /** The whole method. */
  public static Estimate estimate(Sampler sampler) {
    Optional<Families> families =
        sampler.nuisance().length > 0 ? Optional.of(Families.draw(sampler)) : Optional.empty();
    Sampler.Outer outer = families.map(Families::outer).orElseGet(sampler::outer);
    if (!outer.samples().signals().areGaussian()) {
      throw new BadInputException(
          "settings",
          "the paper's weights need independent normal or lognormal noise, without a detection"
              + " limit. Set weights to exact.");
    }
    Runs forecast = sampler.forecast(sampler.sampling().inner(), sampler.seed());
    Sampler.Pooling pooling = sampler.group(outer, forecast);
    List<Sample> updated =
        pooling.eki().update(pooling.groups(), sampler.seed(), sampler.phase("Proposing")).stream()
            .map(points -> sampler.run(points, forecast.sample().batches()).sample())
            .toList();
    Monitor monitor = sampler.phase("Weighing simulated outcomes");
    PaperEstimator sum =
        new PaperEstimator(
            outer.samples(),
            pooling.groups(),
            Pool.equalWeights(outer.samples().size()),
            forecast.sample(),
            updated,
            monitor);
    sampler.diagnose("the paper's weights", pooling.groups().count() + " groups", Double.NaN);
    families.ifPresent(
        each ->
            sum.terms.less(
                each.sum(Ensembles.of(sampler, outer, forecast, Proposals.PRIOR, sampler.seed()))
                    .terms()));
    return sum.result();
  }

  /**
   * The sum alone, from samples that have been run.
   *
   * @param updated for each group, its ensemble after the Kalman step
   */
  public static Estimate estimate(
      OuterSamples outer,
      Groups groups,
      double[] poolingWeights,
      Sample forecast,
      List<Sample> updated,
      Monitor monitor) {
    return new PaperEstimator(outer, groups, poolingWeights, forecast, updated, monitor).result();
  }

  private Estimate result() {
    Estimate estimate = terms.estimate("Set weights to exact, or raise inner.");
    return agrees
        ? estimate
        : estimate.doubted(
            "The gradient is not reliable: the paper's weights disagree with plain sampling from"
                + " the prior, as they do when the model is not linear. Set weights to exact.");
  }

  /** A difference counts if it is significant, or if it is large however noisy the weights are. */
  private static boolean agree(Estimate published, Estimate plain) {
    double length = Math.sqrt(Vectors.dot(plain.gradient(), plain.gradient()));
    for (int component = 0; component < plain.gradient().length; component++) {
      double own = plain.gradientErrors()[component];
      double allowed =
          Math.min(
              0.05 * length + 3 * Math.hypot(own, published.gradientErrors()[component]),
              0.5 * length + 3 * own);
      if (Math.abs(published.gradient()[component] - plain.gradient()[component])
          > allowed + 1e-12) {
        return false;
      }
    }
    return true;
  }

  private static double[] inverse(Pool pool, Signals signals) {
    return Vectors.plus(new double[signals.size()], -1, pool.logLikelihoods(signals));
  }
}
