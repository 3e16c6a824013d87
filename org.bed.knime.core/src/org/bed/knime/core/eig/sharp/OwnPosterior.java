package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.infer.proposal.Patch;
import org.bed.knime.core.infer.proposal.Ties;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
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

  private final Integral integral;
  private final Fits fits;
  private final Ensembles samples;
  private final int outcome;
  private final double[] reading;
  private final double[] own;
  private final Patch proposal;
  private final Monitor monitor;
  private final boolean mixesShared;
  private final SplittableRandom random;
  private final double logNormaliser;
  private int first;
  private int count;
  private double logCount;
  private double[] logDensities = {};
  private @Nullable Supplier<Posteriors.Weighted> weighted;

  /** The fits of the outer samples, and of the inner ones if those take part. */
  record Fits(double[] outer, double[] inner) {}

  OwnPosterior(
      Integral integral,
      Fits fits,
      int outcome,
      Patch proposal,
      boolean mixesShared,
      Seed seed,
      Monitor monitor) {
    this.integral = integral;
    this.fits = fits;
    this.samples = integral.samples();
    this.mixesShared = mixesShared;
    this.outcome = outcome;
    this.reading = integral.outcomes().reading(outcome);
    this.own = integral.truth(outcome);
    this.proposal = proposal;
    this.monitor = monitor;
    this.random = seed.child(outcome).random();
    this.logNormaliser = integral.evidence().apply(member()).log();
  }

  private int member() {
    return integral.outcomes().member(outcome);
  }

  void draw(int draws, List<double[]> drawn) {
    first = drawn.size();
    Patch.Drawn made = proposal.draw(draws * proposal.lots(), Ties.NONE, random, monitor);
    logDensities = made.logDensities();
    count = logDensities.length;
    logCount = Math.log(count);
    for (double[] values : made.values()) {
      drawn.add(integral.known().moved(own, values));
    }
  }

  PosteriorSums weigh(double[][] points, Simulator.Fitted run) {
    Signals signals = run.signals();
    double[] logWeights = new double[count];
    for (int index = 0; index < count; index++) {
      int member = first + index;
      logWeights[index] =
          Double.isInfinite(run.fits()[member]) || Double.isInfinite(logDensities[index])
              ? Double.NEGATIVE_INFINITY
              : logWeight(points[member], run.fits()[member], logDensities[index])
                  + signals.logLikelihood(member, reading);
    }
    double top = logWeights[Vectors.argMax(logWeights)];
    double[] shared = mixesShared ? samples.inner().logLikelihoods(reading) : new double[0];
    // A sample's shared weight is an upper bound on its mixed one, and is cheaper to test.
    double least = top - Posteriors.NEGLIGIBLE_LOG_WEIGHT;
    double shift = Double.isInfinite(top) ? integral.outcomes().ownLogLikelihood(outcome) : top;
    for (int sample = 0; sample < shared.length; sample++) {
      double sharedLogWeight = samples.inner().logWeights()[sample];
      shared[sample] +=
          shared[sample] + sharedLogWeight > least
              ? mixed(
                  samples.innerPoints()[sample],
                  fits.inner()[sample],
                  proposal.logDensity(samples.innerPoints()[sample], monitor),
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
                member(), shared, Arrays.copyOfRange(points, first, first + count), logWeights);
    return sums;
  }

  /** The points that were last weighed. */
  Posteriors.Weighted weighted() {
    return Objects.requireNonNull(weighted).get();
  }

  void addTo(Terms terms, PosteriorSums sums) {
    double logDensity = proposal.logDensity(integral.known().values(own), monitor);
    double ownLogWeight;
    if (Double.isInfinite(logDensity)) {
      // The ridge misses the outcome's own parameters. Without a draw, nothing bounds the term.
      terms.statistics().admitExcess(EXCESS_PER_MISS);
      ownLogWeight = sums.weight(0) > 0 ? Double.NEGATIVE_INFINITY : 0;
    } else {
      ownLogWeight = logWeight(own, fits.outer()[member()], logDensity);
    }
    terms.statistics().admit(integral.evidence().apply(member()).error());
    terms.add(outcome, sums, 0, ownLogWeight, count + (mixesShared ? samples.inner().size() : 0));
  }

  private double logWeight(double[] point, double fit, double logDensity) {
    return mixed(
        point, fit, logDensity, mixesShared ? samples.logWeight(point) : Double.POSITIVE_INFINITY);
  }

  /** The density of what is known, over the expected count of samples, shared and own. */
  private double mixed(double[] point, double fit, double logDensity, double sharedLogWeight) {
    double logKnown = integral.known().logPrior(point) + fit - logNormaliser;
    double alone = logKnown - logDensity - logCount;
    double smaller = Math.min(alone, sharedLogWeight);
    return smaller - Math.log(1 + Math.exp(smaller - Math.max(alone, sharedLogWeight)));
  }
}
