package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.sum.Ensembles;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.fit.GaussNewton.Mode;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Finds the modes of outcomes' posteriors. One search starts from the parameters that made the
 * outcome, and further ones from the inner samples that fit it best.
 *
 * <p>Those parameters are a draw from the posterior. So the share of outcomes in which the further
 * searches miss their mode estimates the posterior mass that the searches miss altogether.
 */
final class ModeSearch {
  /** Each level costs four times the one before, so the trials that fail add a third at most. */
  private static final int[] FURTHER_STARTS = {6, 24, 96};

  /** Mass in other modes, or a share of misses, below which neither matters. */
  private static final double TOLERATED = 0.02;

  /** Shares of misses: too many for the fewest starts, and too many for more to be worth it. */
  private static final double SCATTERED = 0.25;

  private static final double HOPELESS = 0.4;

  /** Lower and upper terms this close, in nats, leave little for another plan to gain. */
  private static final double NARROW_GAP = 0.06;

  private final Outcomes outcomes;
  private final Ensembles samples;
  private final Simulator simulator;
  private final Measurements earlier;
  private final Design design;
  private final int[] free;
  private final long budget;
  private final GaussNewton search;

  /**
   * What a trial on a few outcomes showed.
   *
   * @param furtherStarts how many further searches each outcome needs
   * @param missed the estimated share of the posterior's mass that they still miss; along ridges,
   *     each outcome counts its own miss instead
   * @param followsRidges whether each posterior is one curved ridge, to be followed instead
   */
  record Plan(int furtherStarts, double missed, boolean followsRidges) {
    static final Plan NEAREST = new Plan(0, 0, false);
    static final Plan RIDGES = new Plan(0, 0, true);
  }

  ModeSearch(Experiment experiment, long budget, Outcomes outcomes, Ensembles samples, int[] free) {
    this.budget = budget;
    this.outcomes = outcomes;
    this.samples = samples;
    this.simulator = experiment.knowledge().simulator();
    this.earlier = experiment.knowledge().earlier();
    this.free = free;
    this.design = experiment.design();
    this.search =
        new GaussNewton(simulator, after(new double[design.size()]), free, GaussNewton.ROUGH);
  }

  /** Whether many outcomes have posteriors that are ridges, or have more than a few modes. */
  boolean isScattered(int[] chosen, Monitor monitor) {
    return chosen.length > 0.03 * outcomes.size()
        && trial(chosen, FURTHER_STARTS[0], monitor).missed() > SCATTERED;
  }

  /**
   * The first of ever dearer plans that does well on a few of the outcomes, or else the best.
   *
   * @param gap how far apart a plan leaves the lower and upper terms of the {@link #pilot}, in nats
   */
  Plan plan(int[] chosen, ToDoubleFunction<Plan> gap, Monitor monitor) {
    // Faults among a small share of the outcomes hardly move the mean.
    double leniency = Math.max(1, 0.5 * outcomes.size() / chosen.length);
    double tolerated = TOLERATED * leniency;
    Plan plan = trial(chosen, FURTHER_STARTS[0], monitor);
    if (plan.missed() <= tolerated
        && (plan.furtherStarts() == 0 || gap.applyAsDouble(plan) <= NARROW_GAP * leniency)) {
      return plan;
    }
    double alongRidges = gap.applyAsDouble(Plan.RIDGES);
    if (alongRidges <= NARROW_GAP) {
      return Plan.RIDGES;
    }
    for (int level = 1; level < FURTHER_STARTS.length && plan.missed() > tolerated; level++) {
      Plan deeper = trial(chosen, FURTHER_STARTS[level], monitor);
      if (deeper.missed() > Math.max(HOPELESS, tolerated)) {
        // More starts would take far longer, and the result would be in doubt all the same.
        break;
      }
      plan = deeper;
    }
    return gap.applyAsDouble(plan) <= alongRidges ? plan : Plan.RIDGES;
  }

  /** A proposal for each outcome. */
  List<OwnProposal> proposals(int[] chosen, Plan plan, Monitor monitor) {
    return plan.followsRidges()
        ? Arrays.stream(chosen).mapToObj(outcome -> ridge(outcome, monitor)).toList()
        : find(chosen, plan.furtherStarts(), monitor).stream()
            .<OwnProposal>map(ModeMixture::new)
            .toList();
  }

  /** The centre owes nothing to the outcome's own free coordinates, so they are a fair test. */
  private OwnProposal ridge(int outcome, Monitor monitor) {
    double[] own = own(outcome);
    double[] reading = outcomes.reading(outcome);
    double[] fitting =
        Vectors.select(samples.innerPoints()[bestFitting(reading, own, 1, outcome)[0]], free);
    double[][] starts = {
      GaussNewton.replace(own, free, new double[free.length]),
      GaussNewton.replace(own, free, fitting)
    };
    Measurements data = after(reading);
    Mode best =
        Collections.max(
            search.from(starts, index -> data, monitor),
            Comparator.comparingDouble(Mode::logHeight));
    return Double.isFinite(best.logMass())
        ? new RidgeProposal(simulator, data, free, best.point(), monitor)
        : new ModeMixture(find(new int[] {outcome}, 0, monitor).get(0));
  }

  /** The few outcomes that plans are tried on, each at some tens of runs: about 3% of the work. */
  int[] pilot(int[] chosen) {
    int count =
        Math.min(
            chosen.length,
            (int) Math.max(12, Math.min(96, Math.min(chosen.length / 32, budget / 1000))));
    return Vectors.select(chosen, Vectors.evenly(count, chosen.length));
  }

  private Measurements after(double[] reading) {
    return earlier.followedBy(simulator.written(design, reading));
  }

  private double[] own(int outcome) {
    return samples.outer().points()[outcomes.member(outcome)];
  }

  private Plan trial(int[] chosen, int further, Monitor monitor) {
    int[] pilot = pilot(chosen);
    int misses = 0;
    boolean several = false;
    for (List<Mode> modes : find(pilot, further, monitor)) {
      misses +=
          modes.stream().skip(1).anyMatch(mode -> ModeMixture.same(modes.get(0), mode)) ? 0 : 1;
      several |= new ModeMixture(modes).massBeyondFirst() > TOLERATED;
    }
    return new Plan(several ? further : 0, misses / (pilot.length + 1.0), false);
  }

  /** For each outcome, where its searches end; that from its own parameters comes first. */
  private List<List<Mode>> find(int[] chosen, int further, Monitor monitor) {
    int each = 1 + Math.min(further, samples.inner().size());
    double[][] starts = new double[chosen.length * each][];
    Measurements[] values = new Measurements[chosen.length];
    Parallel.forEach(
        chosen.length,
        monitor,
        index -> {
          double[] own = own(chosen[index]);
          double[] reading = outcomes.reading(chosen[index]);
          values[index] = after(reading);
          starts[index * each] = own;
          int[] best = each == 1 ? new int[0] : bestFitting(reading, own, each - 1, chosen[index]);
          for (int rank = 0; rank < best.length; rank++) {
            double[] other = Vectors.select(samples.innerPoints()[best[rank]], free);
            starts[index * each + 1 + rank] = GaussNewton.replace(own, free, other);
          }
        });
    List<Mode> modes = search.from(starts, index -> values[index / each], monitor);
    return IntStream.range(0, chosen.length)
        .mapToObj(index -> modes.subList(index * each, (index + 1) * each))
        .toList();
  }

  /** With some coordinates held, an inner sample's fit says nothing, and any will do. */
  private int[] bestFitting(double[] reading, double[] own, int count, int outcome) {
    int size = samples.inner().size();
    if (free.length < own.length) {
      return new Seed(outcome).random().ints(count, 0, size).toArray();
    }
    double[] fits = samples.inner().logLikelihoods(reading);
    int[] best = new int[count];
    for (int rank = 0; rank < count; rank++) {
      best[rank] = Vectors.argMax(fits);
      fits[best[rank]] = Double.NEGATIVE_INFINITY;
    }
    return best;
  }
}
