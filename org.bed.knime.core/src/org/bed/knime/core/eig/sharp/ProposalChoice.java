package org.bed.knime.core.eig.sharp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.infer.proposal.Patch;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Chooses the kind of proposal that sharp outcomes get, and makes it. One climb starts from the
 * parameters that made an outcome, and further ones from inner samples. A climb keeps the levels of
 * its start, so one more starts at each other level of each choice.
 *
 * <p>Those parameters are a draw from the posterior. So the share of outcomes in which the further
 * climbs miss their mode estimates the posterior mass that the climbs miss altogether.
 *
 * @param integral what the proposals are for
 * @param budget the model runs that are left
 */
record ProposalChoice(Integral integral, long budget) {
  /** Each level costs four times the one before, so the trials that fail add a third at most. */
  private static final int[] FURTHER_STARTS = {6, 24, 96};

  /** Mass in other modes, or a share of misses, below which neither matters. */
  private static final double TOLERATED = 0.02;

  /** Shares of misses: too many for the fewest starts, and too many for more to be worth it. */
  private static final double SCATTERED = 0.25;

  private static final double HOPELESS = 0.4;

  /** Lower and upper terms this close, in nats, leave little for another plan to gain. */
  private static final double NARROW_GAP = 0.06;

  /** Rough climbs that end within so many posterior sds have found the same mode. */
  private static final double SAME_MODE = 2;

  /** Modes with a thousandth of the heaviest one's mass are dropped. */
  private static final double NEGLIGIBLE = 7;

  /**
   * What a trial on a few outcomes showed.
   *
   * @param furtherStarts how many further climbs each outcome needs
   * @param missed the estimated share of the posterior's mass that they still miss; along ridges,
   *     each outcome counts its own miss instead
   * @param followsRidges whether each posterior is one curved ridge, to be followed instead
   */
  record Plan(int furtherStarts, double missed, boolean followsRidges) {
    static final Plan NEAREST = new Plan(0, 0, false);
    static final Plan RIDGES = new Plan(0, 0, true);

    /** What diagnostics call it. */
    String name() {
      return followsRidges
          ? "own proposals along ridges"
          : furtherStarts == 0 ? "own proposals at one mode" : "own proposals at several modes";
    }
  }

  /** Whether many outcomes have posteriors that are ridges, or have more than a few modes. */
  boolean isScattered(int[] chosen, Monitor monitor) {
    return otherLevels(0).length == 0
        && chosen.length > 0.03 * integral.outcomes().size()
        && trial(chosen, FURTHER_STARTS[0], monitor).missed() > SCATTERED;
  }

  /**
   * The first of ever dearer plans that does well on a few of the outcomes, or else the best.
   *
   * @param gap how far apart a plan leaves the lower and upper terms of the {@link #pilot}, in nats
   */
  Plan plan(int[] chosen, ToDoubleFunction<Plan> gap, Monitor monitor) {
    // Faults among a small share of the outcomes hardly move the mean.
    double leniency = Math.max(1, 0.5 * integral.outcomes().size() / chosen.length);
    double tolerated = TOLERATED * leniency;
    Plan plan = trial(chosen, FURTHER_STARTS[0], monitor);
    if (plan.missed() <= tolerated
        && (plan.furtherStarts() == 0 || gap.applyAsDouble(plan) <= NARROW_GAP * leniency)) {
      return plan;
    }
    // One ridge cannot hold several levels.
    double alongRidges =
        otherLevels(0).length > 0 ? Double.POSITIVE_INFINITY : gap.applyAsDouble(Plan.RIDGES);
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

  /** A proposal for each outcome: Student's t about each of its modes (Beck et al. 2018). */
  List<Patch> proposals(int[] chosen, Plan plan, Monitor monitor) {
    return plan.followsRidges()
        ? Arrays.stream(chosen).mapToObj(outcome -> ridge(outcome, monitor)).toList()
        : climb(chosen, plan.furtherStarts(), monitor).stream().map(ProposalChoice::about).toList();
  }

  /** The few outcomes that plans are tried on, each at some tens of runs: about 3% of the work. */
  int[] pilot(int[] chosen) {
    int count =
        Math.min(
            chosen.length,
            (int) Math.max(12, Math.min(96, Math.min(chosen.length / 32, budget / 1000))));
    return Vectors.select(chosen, Vectors.evenly(count, chosen.length));
  }

  private static Patch about(List<Mode> ends) {
    return Patch.of(Mode.mixture(modes(ends)));
  }

  /** The first is always kept, as it is the mode of the outcome's own parameters. */
  private static List<Mode> modes(List<Mode> ends) {
    List<Mode> distinct = ends.size() == 1 ? ends : Mode.distinct(ends, SAME_MODE);
    List<Mode> kept = new ArrayList<>(ends.subList(0, 1));
    Mode.within(NEGLIGIBLE, distinct).stream()
        .filter(mode -> !ends.get(0).isNear(mode, SAME_MODE))
        .forEach(kept::add);
    return kept;
  }

  /** The centre owes nothing to the outcome's own free coordinates, so they are a fair test. */
  private Patch ridge(int outcome, Monitor monitor) {
    LogDensity density = integral.after(integral.outcomes().reading(outcome));
    double[][] starts = {
      density.moved(integral.truth(outcome), new double[density.dimension()]), starts(outcome, 1)[0]
    };
    Mode best =
        Collections.max(
            new ModeFinder(density, ModeFinder.Tolerance.FINE).from(starts, monitor),
            Comparator.comparingDouble(Mode::logHeight));
    return Double.isFinite(best.logMass())
        ? Patch.alongRidge(density, best, monitor)
        : about(climb(new int[] {outcome}, 0, monitor).get(0));
  }

  private Plan trial(int[] chosen, int further, Monitor monitor) {
    int[] pilot = pilot(chosen);
    int misses = 0;
    boolean several = false;
    for (List<Mode> ends : climb(pilot, further, monitor)) {
      misses += ends.stream().skip(1).anyMatch(end -> ends.get(0).isNear(end, SAME_MODE)) ? 0 : 1;
      double[] masses = modes(ends).stream().mapToDouble(Mode::logMass).toArray();
      several |= LogWeights.shares(masses, 1)[0] < 1 - TOLERATED;
    }
    return new Plan(several ? further : 0, misses / (pilot.length + 1.0), false);
  }

  /** For each outcome, where its climbs end; that from its own parameters comes first. */
  private List<List<Mode>> climb(int[] chosen, int further, Monitor monitor) {
    int sampled = Math.min(further, integral.samples().inner().size());
    int levels = otherLevels(0).length;
    int each = 1 + sampled + levels;
    double[][] starts = new double[chosen.length * each][];
    LogDensity[] densities = new LogDensity[chosen.length];
    Parallel.forEach(
        chosen.length,
        monitor,
        index -> {
          densities[index] = integral.after(integral.outcomes().reading(chosen[index]));
          starts[index * each] = integral.truth(chosen[index]);
          if (sampled > 0) {
            System.arraycopy(starts(chosen[index], sampled), 0, starts, index * each + 1, sampled);
          }
          System.arraycopy(
              otherLevels(chosen[index]), 0, starts, index * each + 1 + sampled, levels);
        });
    List<Mode> ends =
        new ModeFinder(densities[0], ModeFinder.Tolerance.ROUGH)
            .from(starts, index -> densities[index / each].data(), monitor);
    return IntStream.range(0, chosen.length)
        .mapToObj(index -> ends.subList(index * each, (index + 1) * each))
        .toList();
  }

  /** The parameters that made an outcome, with one of the free choices at another level. */
  private double[][] otherLevels(int outcome) {
    double[] truth = integral.truth(outcome);
    Prior prior = integral.known().simulator().prior();
    List<double[]> others = new ArrayList<>();
    for (int at : integral.known().free()) {
      prior
          .marginal(at)
          .choice()
          .ifPresent(
              choice ->
                  Arrays.stream(choice.possible())
                      .filter(level -> level != choice.level(truth[at]))
                      .forEach(
                          level ->
                              others.add(
                                  Vectors.replace(
                                      truth,
                                      new int[] {at},
                                      new double[] {choice.centre(level)}))));
    }
    return others.toArray(double[][]::new);
  }

  /** With some coordinates held, an inner sample's fit says nothing, and any will do. */
  private double[][] starts(int outcome, int count) {
    Ensembles samples = integral.samples();
    int[] chosen =
        integral.isWhole()
            ? Vectors.largest(
                count, samples.inner().logLikelihoods(integral.outcomes().reading(outcome)))
            : new Seed(outcome).random().ints(count, 0, samples.inner().size()).toArray();
    LogDensity known = integral.known();
    return Arrays.stream(Vectors.select(samples.innerPoints(), chosen))
        .map(point -> known.moved(integral.truth(outcome), known.values(point)))
        .toArray(double[][]::new);
  }
}
