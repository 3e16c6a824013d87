package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.Optional;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Sums all outcomes, each by the cheapest samples that reach its posterior: the shared ones, then
 * many more shared ones if the posteriors are scattered, and last a proposal of its own.
 *
 * @param sampler the source of further samples
 * @param samples the shared ones
 */
public record SharpOutcomes(Sampler sampler, Ensembles samples) {
  /**
   * Growing the shared samples by less gains under 1.4 nats of reach, which is not worth a pass.
   */
  private static final int LEAST_GROWTH = 4;

  /** Time and memory (24 MB) cap the growth. */
  private static final int MOST_GROWTH = 64;

  private static final double MOST_NUMBERS = 3e6;

  /**
   * Where own proposals are dear, as for scattered posteriors, so few effective samples must do.
   */
  static final double FEWEST_EFFECTIVE = 6;

  /**
   * The sum.
   *
   * @param terms those of all outcomes
   * @param advice what to change if the estimate turns out unreliable
   */
  public record Result(BatchStatistics terms, String advice) {}

  /** The terms of some outcomes. */
  public Result sum(int[] all) {
    Effort effort = sampler.sampling().effort();
    Outcomes outcomes = samples.outcomes();
    Monitor monitor = sampler.phase("Weighing simulated outcomes");
    NestedSum shared = samples.sum(monitor);

    BatchStatistics terms = shared.terms(all, effort.leastEss(), monitor);
    int[] sharp = shared.below(all, effort.leastEss());

    int groups = samples.proposals().proposals().size();
    sampler.diagnose(
        groups == 0 ? "shared samples" : "grouped pooled posteriors",
        groups == 0 ? "used" : groups + (groups == 1 ? " group" : " groups"),
        median(shared.effectiveSizes(all)));
    OwnProposals proposals = new OwnProposals(sampler, Integral.whole(sampler, samples, outcomes));

    // Own proposals are not worth a gap that is small, nor one that is bearable if only a few
    // outcomes could have them.
    double gap = proposals.canServe(sharp.length) ? effort.smallGap() : effort.bearableGap();
    if (shared.gap(all) <= gap) {
      terms.merge(shared.terms(sharp, 0, monitor.quiet()));
      sharp = new int[0];
    }
    Optional<Ensembles> more = more(proposals, sharp, monitor);
    if (more.isPresent()) {
      NestedSum many = more.get().sum(monitor);
      double least = Math.min(effort.leastEss(), FEWEST_EFFECTIVE);

      terms.merge(
          many.terms(outcomes.byFirstReading(sharp), least, sampler.phase("Weighing again")));
      sampler.diagnose("more shared samples", "used", median(many.effectiveSizes(sharp)));
      sharp = many.below(sharp, least);
    }

    OwnProposals.Result own = proposals.serve(effort.served(sharp), 1, sampler.seed().child("own"));
    terms.merge(
        own.terms().merge(shared.terms(own.left(), 0, monitor.quiet())).standingFor(sharp.length));
    // A proposal that is centred on its outcome's own parameters can make even the lower term too
    // high.
    terms.fallBackOn(shared.meanLowerTerm(all), terms.meanUpperTerm());
    return new Result(
        terms,
        own.left().length > 0
            ? "The budget of model runs ran out before every sharp outcome had been sampled. Raise"
                + " budget, or lower outer."
            : "Some posteriors are thin and curved, or have many modes. Raise inner, or narrow the"
                + " priors.");
  }

  static double median(double[] values) {
    return Vectors.quantile(Arrays.stream(values).sorted().toArray(), 0.5);
  }

  /** Many more shared samples, if the sharp posteriors are scattered and those can be afforded. */
  Optional<Ensembles> more(OwnProposals proposals, int[] sharp, Monitor monitor) {
    int growth = growth();
    return sampler.sampling().effort().seeksModes()
            && growth >= LEAST_GROWTH
            && proposals.areScattered(sharp, monitor.quiet())
        ? Optional.of(enlarged(growth))
        : Optional.empty();
  }

  /** How many times more shared samples would fit in memory and in half the runs that are left. */
  private int growth() {
    double affordable =
        Math.min(MOST_NUMBERS / sampler.experiment().numbersPerMember(), sampler.runsLeft() / 2.0);
    int most = MOST_GROWTH / (sampler.startsFromPrior() ? 1 : Sampler.BELIEF_SAMPLES_PER_INNER);
    return (int) Math.min(most, affordable / samples.inner().size());
  }

  private Ensembles enlarged(int growth) {
    Seed seed = sampler.seed().child("more");
    int each = growth * samples.inner().size() / (1 + samples.proposals().proposals().size());
    return Ensembles.of(
        sampler, samples.outer(), sampler.forecast(each, seed), samples.proposals(), seed);
  }
}
