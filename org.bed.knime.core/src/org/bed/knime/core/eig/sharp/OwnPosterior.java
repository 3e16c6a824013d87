package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.sum.Ensembles;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One outcome's posterior, from its own draws and the shared samples by multiple importance
 * sampling with the balance heuristic (Veach and Guibas 1995). A point's <i>fit</i> is the earlier
 * measurements' log-likelihood.
 */
final class OwnPosterior {
  /** Missing a share m of the mass adds −log(1 − m) nats, which is below 1.5·m up to a half. */
  private static final double EXCESS_PER_MISS = 1.5;

  private final Known known;
  private final Ensembles samples;
  private final int[] free;
  private final int outcome;
  private final double[] reading;
  private final double[] own;
  private final OwnProposal proposal;
  private final boolean mixesShared;
  private final SplittableRandom random;
  private final double logNormaliser;
  private int first;
  private int count;
  private double logCount;
  private double[] logDensities = {};
  private @Nullable Supplier<Posteriors.Weighted> weighted;

  /** What the posteriors of all outcomes have in common. */
  record Known(
      Knowledge knowledge,
      Outcomes outcomes,
      Ensembles samples,
      int[] free,
      double[] outerFits,
      double[] innerFits) {}

  OwnPosterior(Known known, int outcome, OwnProposal proposal, boolean mixesShared, Seed seed) {
    this.known = known;
    this.samples = known.samples();
    this.free = known.free();
    this.mixesShared = mixesShared;
    this.outcome = outcome;
    this.reading = known.outcomes().reading(outcome);
    this.own = samples.outer().points()[known.outcomes().member(outcome)];
    this.proposal = proposal;
    this.random = seed.child(outcome).random();
    this.logNormaliser =
        free.length == own.length
            ? known.knowledge().logEvidence() + samples.logSuccess()
            : ownFit();
  }

  private double ownFit() {
    return known.outerFits()[known.outcomes().member(outcome)];
  }

  void draw(int draws, List<double[]> drawn) {
    first = drawn.size();
    OwnProposal.Draws made = proposal.draw(draws, random);
    logDensities = made.logDensities();
    count = logDensities.length;
    logCount = Math.log(count);
    for (double[] values : made.values()) {
      drawn.add(free.length == own.length ? values : GaussNewton.replace(own, free, values));
    }
  }

  PosteriorSums weigh(double[][] points, Signals signals, double[] fits) {
    double[] logWeights = new double[count];
    for (int index = 0; index < count; index++) {
      int member = first + index;
      logWeights[index] =
          Double.isInfinite(fits[member]) || Double.isInfinite(logDensities[index])
              ? Double.NEGATIVE_INFINITY
              : logWeight(points[member], fits[member], logDensities[index])
                  + signals.logLikelihood(member, reading);
    }
    double top = logWeights[Vectors.argMax(logWeights)];
    double[] shared = mixesShared ? samples.inner().logLikelihoods(reading) : new double[0];
    // A sample's shared weight is an upper bound on its mixed one, and is cheaper to test.
    double least = top - Posteriors.NEGLIGIBLE_LOG_WEIGHT;
    double shift = Double.isInfinite(top) ? known.outcomes().ownLogLikelihood(outcome) : top;
    for (int sample = 0; sample < shared.length; sample++) {
      double sharedLogWeight = samples.inner().logWeights()[sample];
      shared[sample] +=
          shared[sample] + sharedLogWeight > least
              ? mixed(
                  samples.innerPoints()[sample],
                  known.innerFits()[sample],
                  proposal.logDensity(samples.innerPoints()[sample]),
                  sharedLogWeight)
              : Double.NEGATIVE_INFINITY;
      shift = shared[sample] > shift ? shared[sample] : shift;
    }
    PosteriorSums sums = new PosteriorSums(new double[] {shift}, signals.components());
    for (int index = 0; index < count; index++) {
      double w = Math.exp(logWeights[index] - shift);
      sums.add(0, reading, index % InnerSamples.BATCHES, w, signals, first + index);
    }
    for (int sample = 0; sample < shared.length; sample++) {
      if (shared[sample] > least) {
        double w = Math.exp(shared[sample] - shift);
        sums.add(
            0, reading, samples.inner().batches()[sample], w, samples.inner().signals(), sample);
      }
    }
    weighted =
        () ->
            Posteriors.Weighted.of(
                known.outcomes().member(outcome),
                shared,
                Arrays.copyOfRange(points, first, first + count),
                logWeights);
    return sums;
  }

  /** The points that were last weighed. */
  Posteriors.Weighted weighted() {
    return Objects.requireNonNull(weighted).get();
  }

  void addTo(Terms terms, PosteriorSums sums) {
    double logDensity = proposal.logDensity(Vectors.select(own, free));
    double ownLogWeight;
    if (Double.isInfinite(logDensity)) {
      // The ridge misses the outcome's own parameters. Without a draw, nothing bounds the term.
      terms.statistics().admitExcess(EXCESS_PER_MISS);
      ownLogWeight = sums.weight(0) > 0 ? Double.NEGATIVE_INFINITY : 0;
    } else {
      ownLogWeight = logWeight(own, ownFit(), logDensity);
    }
    terms.add(outcome, sums, 0, ownLogWeight, count + (mixesShared ? samples.inner().size() : 0));
  }

  private double logWeight(double[] point, double fit, double logDensity) {
    return mixed(
        point, fit, logDensity, mixesShared ? samples.logWeight(point) : Double.POSITIVE_INFINITY);
  }

  /** The density of what is known, over the expected count of samples, shared and own. */
  private double mixed(double[] point, double fit, double logDensity, double sharedLogWeight) {
    double[] values = free.length == own.length ? point : Vectors.select(point, free);
    double logKnown = StandardNormal.logDensity(values) + fit - logNormaliser;
    double alone = logKnown - logDensity - logCount;
    double smaller = Math.min(alone, sharedLogWeight);
    return smaller - Math.log(1 + Math.exp(smaller - Math.max(alone, sharedLogWeight)));
  }
}
