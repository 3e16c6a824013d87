package org.bed.knime.core.eig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.eki.Forecast;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.eki.PooledEki;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;

/**
 * A planned experiment, and the whole method for valuing it: simulate outcomes, group them, make a
 * proposal for each group, weigh, and give the outcomes that no proposal reaches their own.
 * Estimates of different designs from one seed share their random numbers.
 *
 * @param knowledge what is known beforehand
 * @param design where and when to measure
 * @param variables the design variables that the gradient is taken by
 */
public record Experiment(Knowledge knowledge, Design design, int[] variables) {

  /** A belief has no proposals, so it gets as many samples as the usual groups would hold. */
  private static final int BELIEF_SAMPLES_PER_INNER = 4;

  private static final int USUAL_GROUPS = 5;

  /** The range of factors by which shared samples grow when posteriors are scattered. */
  private static final int LEAST_GROWTH = 4;

  private static final int MOST_GROWTH = 64;
  private static final double MOST_NUMBERS = 3e6;

  /** Scattered posteriors are so dear to serve that fewer effective samples must do. */
  private static final double LEAST_ESS_OF_MANY = 6;

  /** Evaluated points, without those whose runs failed. */
  private record Runs(double[][] points, Sample sample, int[] kept) {}

  /** The information and its gradient. */
  public Estimate estimate(Sampling sampling, Seed seed, Monitor monitor) {
    checkMemory(sampling);
    long start = knowledge.simulator().runs();
    long runLimit = start + Math.min(sampling.budget(), Long.MAX_VALUE - start);
    int[] outerBatches = Sobol.batches(sampling.outer(), OuterSamples.BATCHES);
    monitor.progress(0, "Running the model");
    double[][] drawn = knowledge.draw(outerBatches, seed.child("outer"), monitor.quiet());
    Signals signals = knowledge.simulator().sample(drawn, design, variables, monitor.part(0, 0.15));
    int[] usable = signals.usable();
    OuterSamples outer = OuterSamples.simulate(signals, outerBatches, seed);
    outer = usable.length == drawn.length ? outer : outer.select(usable);
    double[][] outerPoints = Vectors.select(drawn, usable);

    boolean paper = sampling.weights() == Weights.PAPER;
    boolean proposes = paper || knowledge.earlier().size() == 0;
    int[] batches =
        Sobol.batches(
            sampling.inner() * (proposes ? 1 : BELIEF_SAMPLES_PER_INNER), InnerSamples.BATCHES);
    double[][] prior = knowledge.draw(batches, seed.child("inner"), monitor.quiet());
    Runs forecast = run(prior, batches, monitor.part(0.15, 0.2));
    monitor.progress(0.2, "Running the model on the proposals");
    if (paper) {
      return asPublished(outerPoints, outer, forecast, sampling, seed, monitor);
    }
    Proposals mixture = Proposals.PRIOR;
    if (proposes) {
      Forecast statistics = new Forecast(forecast.sample().signals());
      Groups groups = group(outer, statistics, sampling, seed, monitor);
      PooledEki eki =
          new PooledEki(forecast.points(), statistics, outer, Pool.equalWeights(outer.size()));
      mixture = Proposals.of(eki, groups, monitor);
    }
    Ensembles samples = weigh(outerPoints, outer, prior, forecast, mixture, batches, seed, monitor);
    return exact(samples, sampling, runLimit, seed, monitor.part(0.4, 1));
  }

  private Ensembles weigh(
      double[][] outerPoints,
      OuterSamples outer,
      double[][] prior,
      Runs forecast,
      Proposals mixture,
      int[] batches,
      Seed seed,
      Monitor monitor) {
    double[][] proposals = mixture.draw(batches, seed, monitor);
    double[] all = mixture.logWeights(Vectors.concat(prior, proposals), monitor);
    double[] logWeights = Vectors.select(all, forecast.kept());
    double[][] points = forecast.points();
    Sample inner = forecast.sample();
    if (proposals.length > 0) {
      int[] repeated =
          IntStream.range(0, proposals.length)
              .map(index -> batches[index % batches.length])
              .toArray();
      Runs runs = run(proposals, repeated, monitor.part(0.2, 0.4));
      double[] theirs = Arrays.copyOfRange(all, prior.length, all.length);
      logWeights = Vectors.concat(logWeights, Vectors.select(theirs, runs.kept()));
      points = Vectors.concat(points, runs.points());
      inner = inner.followedBy(runs.sample());
    }
    double logTotal = LogWeights.logSum(logWeights);
    InnerSamples weighted = InnerSamples.of(inner.signals(), logWeights, inner.batches());
    return new Ensembles(
        outerPoints, outer, points, weighted, mixture, logTotal, logTotal - LogWeights.logSum(all));
  }

  private Estimate exact(
      Ensembles samples, Sampling sampling, long runLimit, Seed seed, Monitor monitor) {
    Purpose purpose = sampling.purpose();
    Outcomes outcomes = new Outcomes(samples.outer(), true);
    SharedProposals shared = samples.sharedBy(outcomes, monitor);
    BatchStatistics tally =
        shared.tally(Vectors.indices(outcomes.size()), purpose.leastEss(), monitor.part(0, 0.3));
    int[] low = shared.below(Vectors.indices(outcomes.size()), purpose.leastEss());
    int[] all = Vectors.indices(knowledge.simulator().prior().dimension());
    int growth = growth(samples, runLimit);
    if (purpose.seeksModes()
        && growth >= LEAST_GROWTH
        && new ModeSearch(knowledge, design, outcomes, samples, all)
            .isScattered(low, monitor.quiet())) {
      SharedProposals many =
          enlarged(samples, growth, seed.child("more"), monitor.part(0.3, 0.4))
              .sharedBy(outcomes, monitor);
      double least = Math.min(purpose.leastEss(), LEAST_ESS_OF_MANY);
      tally.merge(many.tally(outcomes.byFirstReading(low), least, monitor.part(0.4, 0.5)));
      low = many.below(low, least);
    }
    OwnProposals.Result own =
        new OwnProposals(knowledge, design, variables, outcomes, samples, all)
            .tally(
                purpose.served(low), purpose, runLimit, seed.child("own"), monitor.part(0.5, 0.8));
    tally.merge(
        own.tally().merge(shared.tally(own.left(), 0, monitor.quiet())).standingFor(low.length));
    integrateOut(tally, outcomes, samples, sampling, seed, monitor.part(0.8, 1));
    return tally.estimate(
        own.left().length > 0
            ? "The budget of model runs ran out before every sharp outcome had been sampled. Raise"
                + " budget, or lower outer."
            : "Some posteriors are thin and curved, or have many modes. Raise inner, or narrow the"
                + " priors.");
  }

  /** How many times more shared samples would fit in memory and in half the runs that are left. */
  private int growth(Ensembles samples, long runLimit) {
    double affordable =
        Math.min(
            MOST_NUMBERS / numbersPerMember(), (runLimit - knowledge.simulator().runs()) / 2.0);
    int most =
        knowledge.earlier().size() == 0 ? MOST_GROWTH : MOST_GROWTH / BELIEF_SAMPLES_PER_INNER;
    return (int) Math.min(most, affordable / samples.inner().size());
  }

  /**
   * Fresh and many more inner samples from the same proposals, for posteriors without few modes.
   */
  private Ensembles enlarged(Ensembles samples, int growth, Seed seed, Monitor monitor) {
    int[] batches =
        Sobol.batches(
            growth * samples.inner().size() / (1 + samples.mixture().proposals().size()),
            InnerSamples.BATCHES);
    double[][] prior = knowledge.draw(batches, seed.child("inner"), monitor.quiet());
    Runs runs = run(prior, batches, monitor.part(0, 0.2));
    return weigh(
        samples.outerPoints(),
        samples.outer(),
        prior,
        runs,
        samples.mixture(),
        batches,
        seed,
        monitor);
  }

  private double numbersPerMember() {
    return knowledge.simulator().prior().dimension() + 1.5 * design.size() * (2 + variables.length);
  }

  private Estimate asPublished(
      double[][] outerPoints,
      OuterSamples outer,
      Runs forecast,
      Sampling sampling,
      Seed seed,
      Monitor monitor) {
    Forecast statistics = new Forecast(forecast.sample().signals());
    Groups groups = group(outer, statistics, sampling, seed, monitor);
    double[] poolingWeights = Pool.equalWeights(outer.size());
    PooledEki eki = new PooledEki(forecast.points(), statistics, outer, poolingWeights);
    List<Sample> updated = new ArrayList<>();
    for (double[][] points : eki.update(groups, seed, monitor)) {
      double each = 0.2 / groups.count();
      Monitor part = monitor.part(0.2 + each * updated.size(), 0.2 + each * (updated.size() + 1));
      updated.add(run(points, forecast.sample().batches(), part).sample());
    }
    Sample prior = forecast.sample();
    EigEstimator.Published published =
        EigEstimator.published(
            outer, groups, poolingWeights, prior, updated, monitor.part(0.4, 0.8));
    InnerSamples starts =
        InnerSamples.of(prior.signals(), new double[prior.size()], prior.batches());
    Ensembles samples =
        new Ensembles(outerPoints, outer, forecast.points(), starts, Proposals.PRIOR, 0, 0);
    integrateOut(
        published.tally(),
        new Outcomes(outer, false),
        samples,
        sampling,
        seed,
        monitor.part(0.8, 1));
    return published.estimate();
  }

  /**
   * By the chain rule, the information about the target is that about everything less that about
   * the rest with the target known. Earlier measurements tie the rest to the target, which takes a
   * second integral. Every outcome needs these, so the budget does not bind them.
   */
  private void integrateOut(
      BatchStatistics tally,
      Outcomes outcomes,
      Ensembles samples,
      Sampling sampling,
      Seed seed,
      Monitor monitor) {
    int[] nuisance = sampling.target().nuisance(knowledge.simulator().prior());
    if (nuisance.length == 0) {
      return;
    }
    Purpose purpose = sampling.purpose();
    int[] all = purpose.served(Vectors.indices(outcomes.size()));
    OwnProposals given =
        new OwnProposals(knowledge, design, variables, outcomes, samples, nuisance);
    tally.combine(
        given
            .tally(all, purpose, Long.MAX_VALUE, seed.child("given"), monitor)
            .tally()
            .standingFor(outcomes.size()),
        -1);
    if (knowledge.earlier().size() > 0) {
      Signals none =
          Signals.of(new Predictions(outcomes.outer().size(), 0, 0), knowledge.simulator().noise());
      Outcomes before =
          new Outcomes(
              new OuterSamples(none, new double[0][], outcomes.outer().batches()),
              outcomes.mirrored());
      OwnProposals tied =
          new OwnProposals(knowledge, Design.of(), variables, before, samples, nuisance);
      tally.combine(
          tied.tally(all, purpose, Long.MAX_VALUE, seed.child("tied"), monitor.quiet())
              .tally()
              .standingFor(outcomes.size()),
          1);
    }
  }

  private Groups group(
      OuterSamples outer, Forecast forecast, Sampling sampling, Seed seed, Monitor monitor) {
    double threshold = EssGrouping.defaultThreshold(knowledge.simulator().prior().dimension());
    return new EssGrouping(outer, forecast, threshold, monitor).split(sampling.groups(), seed);
  }

  private Runs run(double[][] points, int[] batches, Monitor monitor) {
    Sample all =
        new Sample(knowledge.simulator().sample(points, design, variables, monitor), batches);
    int[] usable = all.signals().usable();

    return new Runs(
        Vectors.select(points, usable),
        usable.length == points.length ? all : all.select(usable),
        usable);
  }

  /** Refuses sampling that could not fit in memory. */
  public void checkMemory(Sampling sampling) {
    int groups = sampling.groups() == EssGrouping.AUTOMATIC ? USUAL_GROUPS : sampling.groups();
    double members = sampling.outer() + (groups + 1.0) * sampling.inner();
    SizeLimit.checkMemory(
        members * numbersPerMember(),
        "settings",
        "Lower outer and inner, or plan fewer measurements at once.");
  }
}
