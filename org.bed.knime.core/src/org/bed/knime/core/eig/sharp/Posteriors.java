package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** The posteriors of simulated outcomes as weighted points, for whatever is asked of them. */
public final class Posteriors {
  /** Points this far below the best weight hold under 10⁻⁵ of it each, and are left out. */
  static final double NEGLIGIBLE_LOG_WEIGHT = 12;

  /** So many sharp posteriors give an sd to about 1%; more are not worth their runs. */
  private static final int MOST_SERVED = 256;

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
      double least = Math.max(top(sharedLogWeights), top(logWeights)) - NEGLIGIBLE_LOG_WEIGHT;
      int[] shared = above(sharedLogWeights, least);
      int[] kept = above(logWeights, least);
      double[] used =
          Vectors.concat(
              Vectors.select(sharedLogWeights, shared), Vectors.select(logWeights, kept));
      return new Weighted(
          member,
          shared,
          Vectors.select(own, kept),
          used.length == 0 ? used : LogWeights.shares(used, 1));
    }

    /** The same, with the given shared points as its own. */
    Weighted apartFrom(double[][] points) {
      return new Weighted(
          member, new int[0], Vectors.concat(Vectors.select(points, shared), own), shares);
    }

    double effectiveSize() {
      return shares.length == 0 ? 0 : LogWeights.effectiveSize(shares);
    }
  }

  /**
   * Hands over each outer member's posterior, from any thread, and a better one later if it is
   * sharp. The samples are found as {@link SharpOutcomes} finds them, but a few sharp outcomes
   * stand for the rest.
   *
   * @return for each member, how many its last posterior stands for
   */
  public static double[] read(
      Sampler sampler, Ensembles samples, Consumer<Weighted> reader, Monitor monitor) {
    Effort effort = sampler.sampling().effort();
    Outcomes outcomes = new Outcomes(samples.outer().samples(), false);
    double[] counts = Vectors.filled(outcomes.size(), 1);
    int[] all = Vectors.indices(outcomes.size());
    OwnProposals proposals = new OwnProposals(sampler, Integral.whole(sampler, samples, outcomes));
    double least =
        proposals.canServe(MOST_SERVED)
            ? effort.leastEss()
            : Math.min(effort.leastEss(), SharpOutcomes.FEWEST_EFFECTIVE);
    int[] sharp = weigh(samples, outcomes, all, least, reader, monitor);
    int[] wanted = effort.served(few(sharp, sampler.seed().child("served")));
    standFor(sharp, wanted, counts);
    Optional<Ensembles> many = new SharpOutcomes(sampler, samples).more(proposals, sharp, monitor);
    if (many.isPresent()) {
      double[][] points = many.get().innerPoints();
      Consumer<Weighted> apart = posterior -> reader.accept(posterior.apartFrom(points));
      wanted = weigh(many.get(), outcomes, wanted, SharpOutcomes.FEWEST_EFFECTIVE, apart, monitor);
    }

    boolean[] served = new boolean[counts.length];
    Consumer<OwnPosterior> own =
        posterior -> {
          Weighted weighted = posterior.weighted();
          served[weighted.member()] = true;
          reader.accept(weighted);
        };
    if (proposals.serve(wanted, 1, sampler.seed().child("own"), own).left().length == 0) {
      standFor(wanted, Vectors.indices(served.length, member -> served[member]), counts);
    }
    return counts;
  }

  /** Weighs some outcomes against shared samples, and gives those that too few of them reach. */
  private static int[] weigh(
      Ensembles samples,
      Outcomes outcomes,
      int[] chosen,
      double leastEss,
      Consumer<Weighted> reader,
      Monitor monitor) {
    double[] sizes = new double[outcomes.size()];
    Parallel.forEach(
        chosen.length,
        monitor,
        index -> {
          int member = chosen[index];
          double[] logWeights = samples.inner().logLikelihoods(outcomes.reading(member));
          Vectors.addScaled(logWeights, 1, samples.inner().logWeights());
          Weighted posterior = Weighted.of(member, logWeights, new double[0][], new double[0]);
          sizes[member] = posterior.effectiveSize();
          reader.accept(posterior);
        });
    return Arrays.stream(chosen).filter(member -> sizes[member] < leastEss).toArray();
  }

  /** Evenly spaced from a random start, as the order may follow the parameters. */
  private static int[] few(int[] sharp, Seed seed) {
    if (sharp.length <= MOST_SERVED) {
      return sharp;
    }
    double[] shares = Vectors.filled(sharp.length, 1.0 / sharp.length);
    return Vectors.select(sharp, LogWeights.resample(shares, MOST_SERVED, seed.random()));
  }

  private static double top(double[] logWeights) {
    return logWeights.length == 0
        ? Double.NEGATIVE_INFINITY
        : logWeights[Vectors.argMax(logWeights)];
  }

  private static int[] above(double[] logWeights, double least) {
    int[] kept = new int[logWeights.length];
    int count = 0;
    for (int index = 0; index < kept.length; index++) {
      kept[count] = index;
      count += logWeights[index] > least ? 1 : 0;
    }
    return Arrays.copyOf(kept, count);
  }

  private static void standFor(int[] all, int[] some, double[] counts) {
    double total = Vectors.sum(Vectors.select(counts, all));
    Arrays.stream(all).forEach(member -> counts[member] = 0);
    Arrays.stream(some).forEach(member -> counts[member] = total / some.length);
  }
}
