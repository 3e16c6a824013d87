package org.bed.knime.core.eig.sharp;

import java.util.function.Consumer;
import org.bed.knime.core.eig.Sampler;
import org.bed.knime.core.eig.sum.Ensembles;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** The posteriors of simulated outcomes as weighted points, for whatever is asked of them. */
public final class Posteriors {
  /** Points this far below the best weight hold under 10⁻⁵ of it each, and are left out. */
  static final double NEGLIGIBLE_LOG_WEIGHT = 12;

  private Posteriors() {}

  /**
   * One outcome's posterior.
   *
   * @param member the outer member that made the outcome
   * @param shared the positions of the inner samples that take part
   * @param own the points that were drawn for this outcome alone
   * @param shares the weights of the shared points and then of its own; they sum to one
   */
  public record Weighted(int member, int[] shared, double[][] own, double[] shares) {
    static Weighted of(int member, double[] sharedLogWeights, double[][] own, double[] logWeights) {
      double[] all = Vectors.concat(sharedLogWeights, logWeights);
      double least = all[Vectors.argMax(all)] - NEGLIGIBLE_LOG_WEIGHT;
      int[] shared = Vectors.indices(sharedLogWeights.length, at -> sharedLogWeights[at] > least);
      int[] kept = Vectors.indices(logWeights.length, at -> logWeights[at] > least);
      double[] used =
          Vectors.concat(
              Vectors.select(sharedLogWeights, shared), Vectors.select(logWeights, kept));
      return new Weighted(
          member,
          shared,
          Vectors.select(own, kept),
          used.length == 0 ? used : LogWeights.shares(used, 1));
    }

    /** The effective number of points. */
    public double effectiveSize() {
      return shares.length == 0 ? 0 : LogWeights.effectiveSize(shares);
    }
  }

  /** Hands over each outer member's posterior among the shared samples, from any thread. */
  public static void shared(Ensembles samples, Consumer<Weighted> reader, Monitor monitor) {
    Outcomes outcomes = new Outcomes(samples.outer().samples(), false);
    Parallel.forEach(
        outcomes.size(),
        monitor,
        member -> {
          double[] logWeights = samples.inner().logLikelihoods(outcomes.reading(member));
          Vectors.addScaled(logWeights, 1, samples.inner().logWeights());
          reader.accept(Weighted.of(member, logWeights, new double[0][], new double[0]));
        });
  }

  /**
   * Likewise from proposals of their own, for a random part of the members as far as the budget
   * goes.
   *
   * @return whether those are enough to stand for all that were wanted
   */
  public static boolean own(
      Sampler sampler, Ensembles samples, int[] wanted, Consumer<Weighted> reader) {
    OwnProposals proposals =
        new OwnProposals(
            sampler.experiment(),
            sampler.runsLeft(),
            new Outcomes(samples.outer().samples(), false),
            samples,
            Vectors.indices(sampler.simulator().prior().dimension()));
    return proposals
            .serve(
                wanted,
                sampler,
                1,
                sampler.seed().child("own"),
                posterior -> reader.accept(posterior.weighted()))
            .left()
            .length
        == 0;
  }
}
