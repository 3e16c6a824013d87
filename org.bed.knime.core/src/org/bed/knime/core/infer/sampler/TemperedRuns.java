package org.bed.knime.core.infer.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.proposal.Draws;
import org.bed.knime.core.infer.proposal.Proposal;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Sequential Monte Carlo (Del Moral et al. 2006): particles pass from a start to the posterior by
 * rising powers, each as large as leaves half of them effective, and are moved after each.
 */
final class TemperedRuns implements Posterior {
  /** Two runs make the members. Each then knows a mean to about a twentieth of an sd. */
  private static final int PARTICLES = 1024;

  /** A stage takes in half a nat or more, and no posterior lies hundreds of nats from its start. */
  private static final int MOST_STAGES = 400;

  /** Between stages, copies need only part; at the end they should be nearly independent. */
  private static final double STAGE_CORRELATION = 0.6;

  private static final double FINAL_CORRELATION = 0.25;

  /** Moves that have not mixed in so many sweeps will not do so in twice as many. */
  private static final int STAGE_SWEEPS = 30;

  private static final int FINAL_SWEEPS = 120;

  /** Particles that are still this like their start after all sweeps have hardly moved. */
  private static final double STUCK = 0.7;

  /**
   * The largest gap between two runs' distribution functions that chance explains: the 0.1% point
   * of the Kolmogorov-Smirnov test, for 400 effective particles in each.
   */
  private static final double AGREEING = 0.14;

  private final List<Particles> runs;
  private final Evidence evidence;
  private final boolean mixed;

  private TemperedRuns(List<Particles> runs, Evidence evidence, boolean mixed) {
    this.runs = runs;
    this.evidence = evidence;
    this.mixed = mixed;
  }

  /** One run from the prior, which owes nothing to any search. */
  static TemperedRuns fromPrior(LogDensity density, Seed seed, Monitor monitor) {
    double[][] points =
        Knowledge.prior(density.simulator())
            .draw(new int[count(density)], seed.child("start"), monitor);
    Function<double[][], double[]> start =
        some -> Arrays.stream(some).mapToDouble(StandardNormal::logDensity).toArray();
    return run(density, Particles.of(density, start, points, monitor), 0, seed, monitor);
  }

  /** One run from a proposal. */
  static TemperedRuns from(Proposal proposal, LogDensity density, Seed seed, Monitor monitor) {
    Draws draws = proposal.draw(count(density), seed.child("start"), monitor);
    return run(
        density,
        Particles.of(
            density, some -> proposal.logDensities(some, monitor), draws.points(), monitor),
        Math.log(draws.points().length / (double) draws.tried()),
        seed,
        monitor);
  }

  private static int count(LogDensity density) {
    return Math.max(PARTICLES, 8 * density.dimension());
  }

  private static TemperedRuns run(
      LogDensity density, Particles first, double logKept, Seed seed, Monitor monitor) {
    Particles particles = first;
    double power = 0;
    double logEvidence = logKept;
    double variance = 0;
    double correlation = 1;
    for (int stage = 0; power < 1; stage++) {
      double rise = LogWeights.temperingPower(particles.logRatios(), 0.5, 1 - power);
      if (stage == MOST_STAGES || !(rise > 0)) {
        return new TemperedRuns(List.of(particles), Evidence.NONE, false);
      }
      double[] logWeights =
          Vectors.plus(new double[particles.points().length], rise, particles.logRatios());
      Evidence step = Evidence.ofWeights(logWeights);
      logEvidence += step.log();
      // The particles are not independent, which about doubles a stage's error.
      variance += 4 * step.error() * step.error();
      power = rise == 1 - power ? 1 : power + rise;
      Seed own = seed.child(stage);
      particles =
          particles.select(
              LogWeights.resample(LogWeights.shares(logWeights, 1), count(density), own.random()));
      monitor.progress(stage / (stage + 10.0), "Taking in the measurements");
      correlation =
          power < 1
              ? particles.mix(power, STAGE_CORRELATION, STAGE_SWEEPS, own, monitor)
              : particles.mix(1, FINAL_CORRELATION, FINAL_SWEEPS, own, monitor);
    }
    Evidence tempered = new Evidence(logEvidence, Math.sqrt(variance));
    return new TemperedRuns(List.of(particles), tempered, correlation < STUCK);
  }

  /** Both runs as one, which {@link #passes} only if they agree. */
  TemperedRuns with(TemperedRuns other) {
    boolean agree =
        mixed
            && other.mixed
            && !evidence.isBelow(other.evidence)
            && !other.evidence.isBelow(evidence);
    double[][] own = Vectors.transpose(points());
    double[][] theirs = Vectors.transpose(other.points());
    for (int axis = 0; axis < own.length; axis++) {
      agree &= gap(own[axis], theirs[axis]) < AGREEING;
    }
    List<Particles> both = Stream.concat(runs.stream(), other.runs.stream()).toList();
    if (evidence.isBelow(other.evidence) || other.evidence.isBelow(evidence)) {
      TemperedRuns higher = evidence.isBelow(other.evidence) ? other : this;
      return new TemperedRuns(higher.runs, higher.evidence, false);
    }
    return new TemperedRuns(both, evidence.averaged(other.evidence), agree);
  }

  /** Whether the particles move freely, and all runs agree. */
  @Override
  public boolean passes() {
    return mixed;
  }

  /** The same, marked as not passing. */
  TemperedRuns doubted() {
    return new TemperedRuns(runs, evidence, false);
  }

  /** Particles are not independent, so it is read from how far the means of two runs differ. */
  @Override
  public double effectiveSize() {
    if (runs.size() < 2) {
      return Double.NaN;
    }
    double[][] first = Vectors.transpose(runs.get(0).points());
    double[][] second = Vectors.transpose(runs.get(1).points());
    double squares = 0;
    for (int axis = 0; axis < first.length; axis++) {
      squares +=
          Math.pow(Vectors.mean(first[axis]) - Vectors.mean(second[axis]), 2)
              / Vectors.variance(first[axis]);
    }
    return Math.min(points().length, 4 * first.length / squares);
  }

  double[][] points() {
    return runs.stream().map(Particles::points).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  @Override
  public Evidence evidence() {
    return evidence;
  }

  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    List<double[]> drawn = new ArrayList<>();
    for (int run = 0; run < runs.size(); run++) {
      int wanted = (count - drawn.size()) / (runs.size() - run);
      int known = runs.get(run).points().length;
      // Moves take their shape from the population, which must not be small.
      int[] chosen = Shuffle.choose(Math.max(wanted, known / 2), known, seed.child(run).random());
      Arrays.sort(chosen, 0, wanted);
      Particles copies = runs.get(run).select(chosen);
      copies.mix(1, 2 * FINAL_CORRELATION, FINAL_SWEEPS / 4, seed.child(run), monitor);
      drawn.addAll(Arrays.asList(copies.points()).subList(0, wanted));
    }
    return drawn.toArray(double[][]::new);
  }

  private static double gap(double[] first, double[] second) {
    Arrays.sort(first);
    Arrays.sort(second);
    double largest = 0;
    int passed = 0;
    for (int index = 0; index < first.length; index++) {
      while (passed < second.length && second[passed] <= first[index]) {
        passed++;
      }
      largest =
          Math.max(
              largest, Math.abs((index + 1.0) / first.length - passed / (double) second.length));
    }
    return largest;
  }
}
