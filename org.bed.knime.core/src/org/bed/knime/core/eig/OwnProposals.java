package org.bed.knime.core.eig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Gives single outcomes a proposal of their own, about the modes of their posterior or along its
 * ridge. Draws about modes are mixed with the shared inner samples, each weighted by the density of
 * the two together.
 *
 * <p>With only some coordinates free, the same integral gives the likelihood of the others with the
 * free ones integrated out. The shared samples then take no part.
 */
final class OwnProposals {
  private static final int DRAWS = 48;
  private static final int MOST_DRAWS = 16 * DRAWS;
  private static final double ENOUGH_ESS = 16;

  /** Shared samples whose weight is below the best one's by more than this are left out. */
  private static final double NEGLIGIBLE_LOG_WEIGHT = 12;

  private static final int MOST_IN_WAVE = 1024;
  private static final int FIRST_WAVE = 128;

  /** So many served outcomes stand for those that the budget does not reach. */
  private static final int ENOUGH_SERVED = 256;

  /** Missing a share m of the mass adds −log(1 − m) nats, which is below 1.5·m up to a half. */
  private static final double EXCESS_PER_MISS = 1.5;

  private final Knowledge knowledge;
  private final Design design;
  private final int[] variables;
  private final Outcomes outcomes;
  private final Ensembles samples;
  private final int[] free;
  private final boolean allFree;
  private final ModeSearch search;
  private double[] outerFits = {};
  private double[] innerFits = {};

  /**
   * The terms of the outcomes that were served.
   *
   * @param left the others, if the served ones are too few to stand for them
   */
  record Result(BatchStatistics tally, int[] left) {}

  OwnProposals(
      Knowledge knowledge,
      Design design,
      int[] variables,
      Outcomes outcomes,
      Ensembles samples,
      int[] free) {
    this.knowledge = knowledge;
    this.design = design;
    this.variables = variables;
    this.outcomes = outcomes;
    this.samples = samples;
    this.free = free;
    this.allFree = free.length == knowledge.simulator().prior().dimension();
    this.search = new ModeSearch(knowledge, design, outcomes, samples, free);
  }

  /** Serves outcomes in random order, until the simulator's count of runs nears the limit. */
  Result tally(int[] wanted, Purpose purpose, long runLimit, Seed seed, Monitor monitor) {
    int[] chosen = wanted.clone();
    Shuffle.inPlace(chosen, seed.child("order").random());
    Simulator simulator = knowledge.simulator();
    BatchStatistics tally = new BatchStatistics(outcomes.outer().signals().components());
    if (chosen.length == 0 || runLimit - simulator.runs() < MOST_DRAWS) {
      return new Result(tally, chosen);
    }
    outerFits = simulator.logLikelihoods(samples.outerPoints(), knowledge.earlier(), monitor);
    if (allFree) {
      innerFits = simulator.logLikelihoods(samples.innerPoints(), knowledge.earlier(), monitor);
    }
    ModeSearch.Plan plan =
        purpose.seeksModes()
            ? search.plan(
                chosen,
                trial ->
                    serveAll(ModeSearch.pilot(chosen), trial, seed.child("pilot"), monitor).gap(),
                monitor)
            : ModeSearch.Plan.NEAREST;
    long firstRun = simulator.runs();
    int done = 0;
    while (done < chosen.length) {
      long runsEach = done == 0 ? MOST_DRAWS : 1 + (simulator.runs() - firstRun) / done;
      long affordable = (runLimit - simulator.runs()) / runsEach;
      int wave =
          (int)
              Math.min(
                  Math.min(
                      done == 0 && affordable < chosen.length ? FIRST_WAVE : MOST_IN_WAVE,
                      chosen.length - done),
                  affordable);
      if (wave <= 0) {
        break;
      }
      tally.merge(serveAll(Arrays.copyOfRange(chosen, done, done + wave), plan, seed, monitor));
      done += wave;
      monitor.progress(done / (double) chosen.length, "Sampling sharp posteriors");
    }

    tally.admit(done * (allFree ? knowledge.logEvidenceError() : -samples.logSuccess()));
    return new Result(
        tally,
        Arrays.copyOfRange(chosen, done < ENOUGH_SERVED ? done : chosen.length, chosen.length));
  }

  private BatchStatistics serveAll(int[] chosen, ModeSearch.Plan plan, Seed seed, Monitor monitor) {
    int chunk = Math.max(1, Math.min(16, 4096 / (design.size() + knowledge.earlier().size())));
    BatchStatistics tally = new BatchStatistics(outcomes.outer().signals().components());
    Parallel.map(
            (chosen.length + chunk - 1) / chunk,
            monitor,
            task ->
                serve(
                    Arrays.copyOfRange(
                        chosen, task * chunk, Math.min(chosen.length, (task + 1) * chunk)),
                    plan,
                    seed,
                    monitor))
        .forEach(tally::merge);
    tally.admitExcess(-chosen.length * Math.log1p(-plan.missed()));
    return tally;
  }

  /** Outcomes whose draws fall short start again with four times as many. */
  private BatchStatistics serve(int[] chosen, ModeSearch.Plan plan, Seed seed, Monitor monitor) {
    double[] evenShares = new double[InnerSamples.BATCHES];
    Arrays.fill(evenShares, 1.0 / evenShares.length);
    Terms terms = new Terms(outcomes, Weights.EXACT, evenShares);
    List<OwnProposal> proposals = search.proposals(chosen, plan, monitor);
    List<Posterior> open =
        IntStream.range(0, chosen.length)
            .mapToObj(
                index ->
                    new Posterior(
                        chosen[index],
                        proposals.get(index),
                        allFree && !plan.followsRidges(),
                        seed))
            .toList();
    for (int draws = DRAWS; !open.isEmpty(); draws *= 4) {
      List<double[]> drawn = new ArrayList<>();
      for (Posterior posterior : open) {
        posterior.draw(draws, drawn);
      }
      double[][] points = drawn.toArray(double[][]::new);
      Simulator simulator = knowledge.simulator();
      Signals signals = simulator.signals(points, design, variables, monitor);
      double[] fits = simulator.logLikelihoods(points, knowledge.earlier(), monitor);
      double[] usableFits = new double[points.length];
      Arrays.fill(usableFits, Double.NEGATIVE_INFINITY);
      for (int member : signals.usable()) {
        usableFits[member] = fits[member];
      }
      List<Posterior> next = new ArrayList<>();
      for (Posterior posterior : open) {
        PosteriorSums sums = posterior.weigh(points, signals, usableFits);
        if (sums.effectiveSize(0) < ENOUGH_ESS && draws < MOST_DRAWS) {
          next.add(posterior);
        } else {
          posterior.addTo(terms, sums);
        }
      }
      open = next;
    }
    return terms.tally();
  }

  /** The work on one outcome. A point's <i>fit</i> is the earlier measurements' log-likelihood. */
  private final class Posterior {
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

    Posterior(int outcome, OwnProposal proposal, boolean mixesShared, Seed seed) {
      this.mixesShared = mixesShared;
      this.outcome = outcome;
      this.reading = outcomes.reading(outcome);
      this.own = samples.outerPoints()[outcomes.member(outcome)];
      this.proposal = proposal;
      this.random = seed.child(outcome).random();
      this.logNormaliser =
          allFree
              ? knowledge.logEvidence() + samples.logSuccess()
              : outerFits[outcomes.member(outcome)];
    }

    void draw(int draws, List<double[]> drawn) {
      first = drawn.size();
      OwnProposal.Draws made = proposal.draw(draws, random);
      logDensities = made.logDensities();
      count = logDensities.length;
      logCount = Math.log(count);
      for (double[] values : made.values()) {
        drawn.add(allFree ? values : GaussNewton.replace(own, free, values));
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
      double least = top - NEGLIGIBLE_LOG_WEIGHT;
      double shift = Double.isInfinite(top) ? outcomes.ownLogLikelihood(outcome) : top;
      for (int sample = 0; sample < shared.length; sample++) {
        double sharedLogWeight = samples.inner().logWeights()[sample];
        shared[sample] +=
            shared[sample] + sharedLogWeight > least
                ? mixed(
                    samples.innerPoints()[sample],
                    innerFits[sample],
                    proposal.logDensity(samples.innerPoints()[sample]),
                    sharedLogWeight)
                : Double.NEGATIVE_INFINITY;
        shift = shared[sample] > shift ? shared[sample] : shift;
      }
      PosteriorSums sums = new PosteriorSums(new double[] {shift}, signals.components(), false);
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
      return sums;
    }

    void addTo(Terms terms, PosteriorSums sums) {
      double logDensity = proposal.logDensity(Vectors.select(own, free));
      double ownLogWeight;
      if (Double.isInfinite(logDensity)) {
        // The ridge misses the outcome's own parameters. If no draw counted, nothing bounds the
        // term.
        terms.tally().admitExcess(EXCESS_PER_MISS);
        ownLogWeight = sums.weight(0) > 0 ? Double.NEGATIVE_INFINITY : 0;
      } else {
        ownLogWeight = logWeight(own, outerFits[outcomes.member(outcome)], logDensity);
      }
      terms.add(outcome, sums, 0, ownLogWeight, count + (mixesShared ? samples.inner().size() : 0));
    }

    private double logWeight(double[] point, double fit, double logDensity) {
      return mixed(
          point,
          fit,
          logDensity,
          mixesShared ? samples.logWeight(point) : Double.POSITIVE_INFINITY);
    }

    /** The density of what is known, over the expected count of samples, shared and own. */
    private double mixed(double[] point, double fit, double logDensity, double sharedLogWeight) {
      double[] values = allFree ? point : Vectors.select(point, free);
      double logKnown = StandardNormal.logDensity(values) + fit - logNormaliser;
      double alone = logKnown - logDensity - logCount;
      double smaller = Math.min(alone, sharedLogWeight);
      return smaller - Math.log(1 + Math.exp(smaller - Math.max(alone, sharedLogWeight)));
    }
  }
}
