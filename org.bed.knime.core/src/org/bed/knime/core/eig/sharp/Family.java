package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.MarginalLikelihood;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.proposal.Patch;
import org.bed.knime.core.infer.proposal.Ties;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Outer samples that have one value of the target, and so share the inner samples by which the rest
 * is integrated out.
 *
 * @param marginal the integral over the rest
 * @param proposal what the rest is drawn from; none for its prior
 * @param members the outer samples' points
 * @param logWeights the weight that each would have as an inner sample
 * @param seed the origin of its inner samples
 */
record Family(
    MarginalLikelihood marginal,
    Optional<Patch> proposal,
    double[][] members,
    double[] logWeights,
    Seed seed) {
  /** Members are chosen from so many times as many draws, which leaves few repeats. */
  static final int POOL = 3;

  /**
   * A family's outcomes, weighed against its inner samples.
   *
   * @param terms their sums
   * @param effectiveSizes of each outcome
   * @param evidence the likelihood of the target's value, from the earlier measurements
   */
  record Sum(BatchStatistics terms, double[] effectiveSizes, Evidence evidence) {}

  /** Before any measurement: draws of the prior that take the head's value of the target. */
  static Family of(MarginalLikelihood marginal, double[] head, double[][] draws, Seed seed) {
    LogDensity rest = marginal.density();
    double[][] members = new double[draws.length][];
    Arrays.setAll(members, index -> rest.moved(head, rest.values(draws[index])));
    return new Family(marginal, Optional.empty(), members, new double[draws.length], seed);
  }

  /**
   * After measurements. The head is an exact draw of the belief, so resampling from it and from
   * draws of the proposal gives exact draws too (conditional importance resampling).
   */
  static Family of(
      MarginalLikelihood marginal,
      double[] head,
      Patch proposal,
      int size,
      Seed seed,
      Monitor monitor) {
    LogDensity rest = marginal.density();
    SplittableRandom random = seed.child("members").random();
    Patch.Drawn drawn = proposal.draw(POOL * size, Ties.NONE, random, monitor);
    int own = random.nextInt(POOL * size);
    drawn.values()[own] = rest.values(head);
    drawn.logDensities()[own] = proposal.logDensity(rest.values(head), monitor);
    double[][] pool = marginal.points(head, drawn);
    double[] logWeights = marginal.logWeights(pool, drawn, monitor);
    int[] chosen = LogWeights.resample(LogWeights.shares(logWeights, 1), size, random);
    return new Family(
        marginal,
        Optional.of(proposal),
        Vectors.select(pool, chosen),
        Vectors.select(logWeights, chosen),
        seed);
  }

  /**
   * Weighs the outcomes of some members against so many inner samples.
   *
   * @param outer what those members would read
   * @param worked their positions in the family
   */
  Sum sum(Experiment experiment, OuterSamples outer, int[] worked, int count, Monitor monitor) {
    Ties ties = ties(marginal.density(), count);
    int[] even = Sobol.batches(count, InnerSamples.BATCHES);
    Patch.Drawn drawn =
        proposal.isPresent()
            ? proposal.get().draw(count, ties, seed.random(), monitor)
            : fromPrior(even);
    MarginalLikelihood.Weighed inner =
        marginal.weigh(
            members[0], drawn, ties, experiment.design(), experiment.variables(), monitor);
    Outcomes outcomes = new Outcomes(outer, true);
    int[] kept = Vectors.indices(count, draw -> Double.isFinite(inner.logWeights()[draw]));
    double[] own = Vectors.select(logWeights, worked);
    if (kept.length == 0) {
      // The members' own weights are then all that is known.
      return new Sum(
          new BatchStatistics(outer.signals().components()),
          new double[outcomes.size()],
          new Evidence(LogWeights.logSum(own) - Math.log(count), 1));
    }
    Sample sample = new Sample(inner.signals(), proposal.isPresent() ? inner.sets() : even);
    NestedSum sum =
        NestedSum.of(
            outcomes,
            own,
            kept.length == count ? sample : sample.select(kept),
            Vectors.select(inner.logWeights(), kept),
            Terms::new);
    int[] all = Vectors.indices(outcomes.size());
    BatchStatistics terms = sum.terms(monitor);
    return new Sum(terms, sum.effectiveSizes(all), unbiased(inner.evidence(), own, count));
  }

  /** Four sets of tied draws to a batch. What they miss of the noise evens out between families. */
  static Ties ties(LogDensity rest, int count) {
    return Ties.ofSize(rest, count / (4 * InnerSamples.BATCHES));
  }

  private Patch.Drawn fromPrior(int[] batches) {
    double[][] values = Sobol.PARAMETERS.normal(batches, marginal.density().dimension(), seed);
    return new Patch.Drawn(
        values, Arrays.stream(values).mapToDouble(StandardNormal::logDensity).toArray());
  }

  /**
   * The logarithm of a noisy mean falls short by half its relative variance. The members show that
   * too, also where it lies in a tail that the draws have missed: with one among them, it is too
   * high by as much.
   */
  private static Evidence unbiased(Evidence found, double[] own, int count) {
    double gap =
        Arrays.stream(own)
            .map(
                each ->
                    LogWeights.logSum(Math.log(count), each - found.log()) - Math.log(count + 1.0))
            .average()
            .orElse(0);
    double shortfall = Math.max(gap, found.error() * found.error()) / 2;
    return new Evidence(found.log() + shortfall, shortfall);
  }
}
