package org.bed.knime.core.eig.sharp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.Sampler;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.Ensembles;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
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
  /**
   * Six draws for each inner batch. They grow fourfold, twice, until a third as many are effective.
   */
  private static final int DRAWS = 48;

  private static final int MOST_DRAWS = 16 * DRAWS;
  private static final double ENOUGH_ESS = 16;

  /** The budget is looked at between waves of outcomes. A small first one shows what each costs. */
  private static final int MOST_IN_WAVE = 1024;

  private static final int FIRST_WAVE = 128;

  /**
   * So many served outcomes, two to a batch, can stand for the rest with an error that is known.
   */
  private static final int ENOUGH_SERVED = 2 * OuterSamples.BATCHES;

  private final Experiment experiment;
  private final Knowledge knowledge;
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
  record Result(BatchStatistics terms, int[] left) {}

  OwnProposals(
      Experiment experiment, long budget, Outcomes outcomes, Ensembles samples, int[] free) {
    this.experiment = experiment;
    this.knowledge = experiment.knowledge();
    this.outcomes = outcomes;
    this.samples = samples;
    this.free = free;
    this.allFree = free.length == knowledge.simulator().prior().dimension();
    this.search = new ModeSearch(experiment, budget, outcomes, samples, free);
  }

  ModeSearch search() {
    return search;
  }

  Outcomes outcomes() {
    return outcomes;
  }

  /**
   * Serves outcomes in random order, until a share of the remaining budget is spent. With some
   * coordinates held there is no other estimate to fall back on, so enough are served regardless.
   */
  Result serve(int[] wanted, Sampler sampler, double share, Seed seed) {
    return serve(wanted, sampler, share, seed, posterior -> {});
  }

  /** The same, showing each finished posterior to a reader. */
  Result serve(
      int[] wanted, Sampler sampler, double share, Seed seed, Consumer<OwnPosterior> reader) {
    Monitor monitor = sampler.phase("Sampling sharp posteriors");
    long kept = (long) ((1 - share) * sampler.runsLeft());
    LongSupplier runsLeft = () -> sampler.runsLeft() - kept;
    int[] chosen = wanted.clone();
    Shuffle.inPlace(chosen, seed.child("order").random());
    Simulator simulator = knowledge.simulator();
    BatchStatistics terms = new BatchStatistics(outcomes.outer().signals().components());
    if (chosen.length == 0 || (allFree && runsLeft.getAsLong() < MOST_DRAWS)) {
      return new Result(terms, chosen);
    }
    outerFits = simulator.logLikelihoods(samples.outer().points(), knowledge.earlier(), monitor);
    if (allFree) {
      innerFits = simulator.logLikelihoods(samples.innerPoints(), knowledge.earlier(), monitor);
    }
    ModeSearch.Plan plan =
        sampler.sampling().purpose().seeksModes()
            ? search.plan(
                chosen,
                trial ->
                    serveAll(
                            search.pilot(chosen),
                            trial,
                            seed.child("pilot"),
                            posterior -> {},
                            monitor)
                        .gap(),
                monitor)
            : ModeSearch.Plan.NEAREST;
    long firstRun = simulator.runs();
    int done = 0;
    while (done < chosen.length) {
      long runsEach = done == 0 ? MOST_DRAWS : 1 + (simulator.runs() - firstRun) / done;
      long affordable =
          Math.max(runsLeft.getAsLong() / runsEach, allFree ? 0 : ENOUGH_SERVED - done);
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
      terms.merge(
          serveAll(Arrays.copyOfRange(chosen, done, done + wave), plan, seed, reader, monitor));
      done += wave;
      monitor.progress(done / (double) chosen.length, "Sampling sharp posteriors");
    }

    terms.admit(done * (allFree ? knowledge.logEvidenceError() : -samples.logSuccess()));
    return new Result(
        terms,
        Arrays.copyOfRange(chosen, done < ENOUGH_SERVED ? done : chosen.length, chosen.length));
  }

  private BatchStatistics serveAll(
      int[] chosen,
      ModeSearch.Plan plan,
      Seed seed,
      Consumer<OwnPosterior> reader,
      Monitor monitor) {
    int chunk =
        Math.max(1, Math.min(16, 4096 / (experiment.design().size() + knowledge.earlier().size())));
    BatchStatistics terms = new BatchStatistics(outcomes.outer().signals().components());
    Parallel.map(
            (chosen.length + chunk - 1) / chunk,
            monitor,
            task ->
                serveChunk(
                    Arrays.copyOfRange(
                        chosen, task * chunk, Math.min(chosen.length, (task + 1) * chunk)),
                    plan,
                    seed,
                    reader,
                    monitor))
        .forEach(terms::merge);
    terms.admitExcess(-chosen.length * Math.log1p(-plan.missed()));
    return terms;
  }

  /** Outcomes whose draws fall short start again with four times as many. */
  private BatchStatistics serveChunk(
      int[] chosen,
      ModeSearch.Plan plan,
      Seed seed,
      Consumer<OwnPosterior> reader,
      Monitor monitor) {
    Terms terms =
        new Terms(outcomes, Vectors.filled(InnerSamples.BATCHES, 1.0 / InnerSamples.BATCHES));
    List<OwnProposal> proposals = search.proposals(chosen, plan, monitor);
    OwnPosterior.Known known =
        new OwnPosterior.Known(knowledge, outcomes, samples, free, outerFits, innerFits);
    List<OwnPosterior> open =
        IntStream.range(0, chosen.length)
            .mapToObj(
                index ->
                    new OwnPosterior(
                        known,
                        chosen[index],
                        proposals.get(index),
                        allFree && !plan.followsRidges(),
                        seed))
            .toList();
    for (int draws = DRAWS; !open.isEmpty(); draws *= 4) {
      List<double[]> drawn = new ArrayList<>();
      for (OwnPosterior posterior : open) {
        posterior.draw(draws, drawn);
      }
      double[][] points = drawn.toArray(double[][]::new);
      double[] fits = new double[points.length];
      Signals signals =
          knowledge
              .simulator()
              .signals(
                  points,
                  experiment.design(),
                  experiment.variables(),
                  knowledge.earlier(),
                  fits,
                  monitor);
      List<OwnPosterior> next = new ArrayList<>();
      for (OwnPosterior posterior : open) {
        PosteriorSums sums = posterior.weigh(points, signals, fits);
        if (sums.effectiveSize(0) < ENOUGH_ESS && draws < MOST_DRAWS) {
          next.add(posterior);
        } else {
          posterior.addTo(terms, sums);
          reader.accept(posterior);
        }
      }
      open = next;
    }
    return terms.statistics();
  }
}
