package org.bed.knime.core.eig.sharp;

import java.util.Optional;
import org.bed.knime.core.eig.Purpose;
import org.bed.knime.core.eig.Sampler;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.Ensembles;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.problem.Target;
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

  /** Scattered posteriors are so dear to serve that fewer effective samples must do. */
  static final double LEAST_ESS_OF_MANY = 6;

  /**
   * The sum.
   *
   * @param terms those of all outcomes
   * @param advice what to change if the estimate turns out unreliable
   */
  public record Result(BatchStatistics terms, String advice) {}

  /** The terms of all outcomes. */
  public Result sum() {
    Purpose purpose = sampler.sampling().purpose();
    Outcomes outcomes = samples.outcomes();
    Monitor monitor = sampler.phase("Weighing simulated outcomes");
    NestedSum shared = samples.sum(monitor);
    int[] all = Vectors.indices(outcomes.size());
    BatchStatistics terms = shared.terms(all, purpose.leastEss(), monitor);
    int[] sharp = shared.below(all, purpose.leastEss());

    int[] free = Vectors.indices(sampler.simulator().prior().dimension());
    OwnProposals proposals =
        new OwnProposals(sampler.experiment(), sampler.runsLeft(), outcomes, samples, free);
    Optional<Ensembles> more = more(proposals, sharp, monitor);
    if (more.isPresent()) {
      NestedSum many = more.get().sum(monitor);
      double least = Math.min(purpose.leastEss(), LEAST_ESS_OF_MANY);
      terms.merge(
          many.terms(outcomes.byFirstReading(sharp), least, sampler.phase("Weighing again")));
      sharp = many.below(sharp, least);
    }

    double share = sampler.sampling().target() == Target.ALL ? 1 : 0.5;
    OwnProposals.Result own =
        proposals.serve(purpose.served(sharp), sampler, share, sampler.seed().child("own"));
    terms.merge(
        own.terms().merge(shared.terms(own.left(), 0, monitor.quiet())).standingFor(sharp.length));
    // A proposal that is centred on its outcome's own parameters can make even the lower term too
    // high.
    terms.fallBackOn(shared.meanLowerTerm(), terms.meanUpperTerm());
    return new Result(
        terms,
        own.left().length > 0
            ? "The budget of model runs ran out before every sharp outcome had been sampled. Raise"
                + " budget, or lower outer."
            : "Some posteriors are thin and curved, or have many modes. Raise inner, or narrow the"
                + " priors.");
  }

  /** Many more shared samples, if the sharp posteriors are scattered and those can be afforded. */
  Optional<Ensembles> more(OwnProposals proposals, int[] sharp, Monitor monitor) {
    int growth = growth();
    return sampler.sampling().purpose().seeksModes()
            && growth >= LEAST_GROWTH
            && proposals.search().isScattered(sharp, monitor.quiet())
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
    return sampler.weigh(samples.outer(), sampler.forecast(each, seed), samples.proposals(), seed);
  }
}
