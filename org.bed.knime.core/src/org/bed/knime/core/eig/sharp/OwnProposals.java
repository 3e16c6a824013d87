package org.bed.knime.core.eig.sharp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.infer.proposal.Patch;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.observation.Measurements;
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

  private final Sampler sampler;
  private final Integral integral;
  private final Outcomes outcomes;
  private final ProposalChoice choice;
  private OwnPosterior.Fits fits = new OwnPosterior.Fits(new double[0], new double[0]);

  /**
   * The terms of the outcomes that were served.
   *
   * @param served those outcomes
   * @param left the others, if the served ones are too few to stand for them
   */
  record Result(BatchStatistics terms, int[] served, int[] left) {}

  OwnProposals(Sampler sampler, Integral integral) {
    this.sampler = sampler;
    this.integral = integral;
    this.outcomes = integral.outcomes();
    this.choice = new ProposalChoice(integral, sampler.runsLeft());
  }

  /** Whether many outcomes have posteriors that are ridges, or have more than a few modes. */
  boolean areScattered(int[] sharp, Monitor monitor) {
    return choice.isScattered(sharp, monitor);
  }

  /** Whether the runs that are left would do for so many outcomes, at the usual cost. */
  boolean canServe(int count) {
    return 4L * DRAWS * count <= sampler.runsLeft();
  }

  /**
   * Serves outcomes in random order, until a share of the remaining budget is spent. With some
   * coordinates held there is no other estimate to fall back on, so enough are served regardless.
   */
  Result serve(int[] wanted, double share, Seed seed) {
    return serve(wanted, share, seed, posterior -> {});
  }

  /** The same, showing each finished posterior to a reader. */
  Result serve(int[] wanted, double share, Seed seed, Consumer<OwnPosterior> reader) {
    Monitor monitor = sampler.phase("Sampling sharp posteriors");
    long kept = (long) ((1 - share) * sampler.runsLeft());
    LongSupplier runsLeft = () -> sampler.runsLeft() - kept;
    int[] chosen = wanted.clone();
    Shuffle.inPlace(chosen, seed.child("order").random());
    Simulator simulator = sampler.simulator();
    boolean whole = integral.isWhole();
    BatchStatistics terms = new BatchStatistics(outcomes.outer().signals().components());
    if (chosen.length == 0 || (whole && runsLeft.getAsLong() < MOST_DRAWS)) {
      return new Result(terms, new int[0], chosen);
    }
    Measurements earlier = integral.known().data();
    Ensembles samples = integral.samples();
    fits =
        new OwnPosterior.Fits(
            simulator.logLikelihoods(samples.outer().points(), earlier, monitor),
            whole
                ? simulator.logLikelihoods(samples.innerPoints(), earlier, monitor)
                : new double[0]);
    ProposalChoice.Plan plan =
        sampler.sampling().effort().seeksModes()
            ? choice.plan(
                chosen,
                trial ->
                    serveAll(
                            choice.pilot(chosen),
                            trial,
                            seed.child("pilot"),
                            posterior -> {},
                            monitor)
                        .gap(),
                monitor)
            : ProposalChoice.Plan.NEAREST;
    long firstRun = simulator.runs();
    int done = 0;
    while (done < chosen.length) {
      long runsEach = done == 0 ? MOST_DRAWS : 1 + (simulator.runs() - firstRun) / done;
      long affordable = Math.max(runsLeft.getAsLong() / runsEach, whole ? 0 : ENOUGH_SERVED - done);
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

    sampler.diagnose(
        plan.name() + (whole ? "" : ", with the target known"),
        done < chosen.length ? "some outcomes stand for the rest" : "used",
        1 / terms.gap());
    return new Result(
        terms,
        Arrays.copyOf(chosen, done),
        Arrays.copyOfRange(chosen, done < ENOUGH_SERVED ? done : chosen.length, chosen.length));
  }

  private BatchStatistics serveAll(
      int[] chosen,
      ProposalChoice.Plan plan,
      Seed seed,
      Consumer<OwnPosterior> reader,
      Monitor monitor) {
    int chunk =
        Math.max(
            1,
            Math.min(
                16,
                4096
                    / ((int)
                            integral
                                .known()
                                .simulator()
                                .plan()
                                .mostReadings(integral.experiment().design())
                        + integral.known().data().size())));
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
      ProposalChoice.Plan plan,
      Seed seed,
      Consumer<OwnPosterior> reader,
      Monitor monitor) {
    Terms terms =
        new Terms(outcomes, Vectors.filled(InnerSamples.BATCHES, 1.0 / InnerSamples.BATCHES));
    List<Patch> proposals = choice.proposals(chosen, plan, monitor);

    List<OwnPosterior> open =
        IntStream.range(0, chosen.length)
            .mapToObj(
                index ->
                    new OwnPosterior(
                        integral,
                        fits,
                        chosen[index],
                        proposals.get(index),
                        integral.isWhole() && !plan.followsRidges(),
                        seed,
                        monitor))
            .toList();
    for (int draws = DRAWS; !open.isEmpty(); draws *= 4) {
      List<double[]> drawn = new ArrayList<>();
      for (OwnPosterior posterior : open) {
        posterior.draw(draws, drawn);
      }
      double[][] points = drawn.toArray(double[][]::new);
      Experiment experiment = integral.experiment();
      Simulator.Fitted run =
          sampler
              .simulator()
              .fitted(
                  points,
                  experiment.design(),
                  experiment.variables(),
                  integral.known().data(),
                  monitor);
      List<OwnPosterior> next = new ArrayList<>();
      for (OwnPosterior posterior : open) {
        PosteriorSums sums = posterior.weigh(points, run);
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
