package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.Purpose;
import org.bed.knime.core.eig.Sample;
import org.bed.knime.core.eig.Sampler;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.NestedSum;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.fit.GaussNewton.Mode;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * The information about the nuisance parameters with the target known, when that is a nat or two.
 * An outer member heads a <i>family</i> of points that keep its target values and draw the rest
 * anew. Within a family the information is a plain nested sum, so that many outcomes share the runs
 * that a proposal of its own would spend on one.
 *
 * <p>After earlier measurements the rest is drawn about its mode, and weighted. The head is an
 * exact draw, so resampling from it and its relatives gives exact outer samples (conditional
 * importance resampling; Andrieu, Doucet and Holenstein 2010).
 */
final class Families {
  /** Outcomes in a family. Most of the error then comes from the differences between families. */
  private static final int OUTER = 32;

  /** Outer samples for each family, which makes this term's error about that of the whole. */
  private static final int OUTER_PER_FAMILY = 16;

  /** Inner samples in a family. They grow fourfold in those that need it. */
  private static final int FIRST_INNER = 128;

  /** More would cost what own proposals do. */
  private static final int MOST_INNER = 2048;

  /**
   * Lower and upper terms lie about 1/ESS apart. For a report this allows 0.06 nats, which leaves
   * room for the gap of the sum about all parameters.
   */
  private static final double GAP_TIMES_ESS = 1.8;

  /** Mass in a second mode, on average, that shows that one search may miss a third. */
  private static final double TOLERATED_MASS = 0.02;

  private final Sampler sampler;
  private final Experiment experiment;
  private final Simulator simulator;
  private final Measurements earlier;
  private final int[] rest;
  private final double[][] heads;
  private final int[] batches;
  private final Monitor monitor;
  private final List<ModeMixture> proposals;

  /** Points of one family, with the logarithms of their weights. */
  private record Relatives(double[][] points, double[] logWeights) {}

  Families(Sampler sampler, Sampler.Outer outer, int[] rest) {
    this.sampler = sampler;
    this.experiment = sampler.experiment();
    this.simulator = sampler.simulator();
    this.earlier = experiment.knowledge().earlier();
    this.rest = rest;
    this.monitor = sampler.phase("Integrating out the other parameters").quiet();
    int[] chosen = firstOfEachBatch(outer.samples().batches());
    this.heads = Vectors.select(outer.points(), chosen);
    this.batches = Vectors.select(outer.samples().batches(), chosen);
    this.proposals = sampler.startsFromPrior() ? List.of() : proposals();
  }

  /**
   * The terms; empty if the rest is too sharply measured, has several modes, or makes runs fail.
   */
  Optional<BatchStatistics> terms() {
    double elsewhere = proposals.stream().mapToDouble(ModeMixture::massBeyondFirst).sum();
    if (!(elsewhere <= TOLERATED_MASS * heads.length)) {
      return Optional.empty();
    }
    Purpose purpose = sampler.sampling().purpose();
    double tolerated = GAP_TIMES_ESS / purpose.leastEss();
    double wanted = purpose.seeksModes() ? GAP_TIMES_ESS / Purpose.REPORT.leastEss() : tolerated;
    BatchStatistics[] each = new BatchStatistics[heads.length];
    int[] open = Vectors.indices(heads.length);
    Optional<BatchStatistics> all = Optional.empty();
    for (int inner = FIRST_INNER; isAffordable(open.length, inner); inner *= 4) {
      if (!sample(open, inner, each)) {
        return Optional.empty();
      }
      BatchStatistics sum =
          new BatchStatistics(experiment.design().size() * experiment.variables().length);
      Arrays.stream(each).forEach(sum::merge);
      all = Optional.of(sum);
      double[] gaps = Arrays.stream(each).mapToDouble(BatchStatistics::gap).sorted().toArray();
      // A gap falls no faster than the samples grow.
      if (sum.gap() <= wanted || gaps[gaps.length / 2] * inner > wanted * MOST_INNER) {
        break;
      }
      open = Vectors.indices(each.length, family -> each[family].gap() > wanted);
    }
    return all.filter(sum -> sum.gap() <= tolerated);
  }

  private boolean isAffordable(int families, int inner) {
    long runsEach = sampler.startsFromPrior() ? 1 : 2;
    // The other half is kept for own proposals, in case these samples do not suffice.
    return inner <= MOST_INNER && runsEach * families * (OUTER + inner) <= sampler.runsLeft() / 2;
  }

  /** The start of a batch of Sobol points is evenly spread. The batches take turns. */
  private static int[] firstOfEachBatch(int[] batches) {
    int[] seen = new int[OuterSamples.BATCHES];
    double[] earliness = new double[batches.length];
    Arrays.setAll(earliness, member -> -seen[batches[member] % seen.length]++);
    int wanted = seen.length * Math.max(2, batches.length / OUTER_PER_FAMILY / seen.length);
    return Arrays.copyOf(Vectors.descending(earliness), Math.min(wanted, batches.length));
  }

  /** About the ends of two searches: from the head's own values of the rest, and from the next. */
  private List<ModeMixture> proposals() {
    double[][] starts = new double[2 * heads.length][];
    Arrays.setAll(
        starts,
        index -> {
          double[] donor = heads[(index / 2 + index % 2) % heads.length];
          return GaussNewton.replace(heads[index / 2], rest, Vectors.select(donor, rest));
        });
    List<Mode> modes =
        new GaussNewton(simulator.rough().orElse(simulator), earlier, rest, GaussNewton.ROUGH)
            .from(starts, monitor);
    return IntStream.range(0, heads.length)
        .mapToObj(family -> new ModeMixture(modes.subList(2 * family, 2 * family + 2)))
        .toList();
  }

  /** Puts in the terms of the chosen families, and tells whether every run worked. */
  private boolean sample(int[] chosen, int inner, BatchStatistics[] each) {
    List<Optional<BatchStatistics>> found =
        Parallel.map(chosen.length, monitor, index -> family(chosen[index], inner));
    if (found.contains(Optional.empty())) {
      return false;
    }
    for (int index = 0; index < chosen.length; index++) {
      each[chosen[index]] = found.get(index).orElseThrow();
    }
    return true;
  }

  private Optional<BatchStatistics> family(int family, int innerCount) {
    Seed seed = sampler.seed().child("family").child(family);
    int[] innerBatches = Sobol.batches(innerCount, InnerSamples.BATCHES);
    Relatives outer = draw(family, new int[OUTER], true, seed.child("outer"));
    Relatives inner = draw(family, innerBatches, false, seed.child("inner"));
    int[] chosen =
        LogWeights.resample(LogWeights.shares(outer.logWeights(), 1), OUTER, seed.random());
    Signals signals =
        simulator.signals(
            Vectors.concat(Vectors.select(outer.points(), chosen), inner.points()),
            experiment.design(),
            experiment.variables(),
            monitor);
    if (signals.usable().length < signals.size()
        || !Double.isFinite(LogWeights.logSum(inner.logWeights()))) {
      return Optional.empty();
    }
    int[] outerBatches = new int[OUTER];
    Arrays.fill(outerBatches, batches[family]);
    OuterSamples outcomes =
        OuterSamples.simulate(signals.select(Vectors.indices(OUTER)), outerBatches, seed);
    Sample shared =
        new Sample(signals.select(IntStream.range(OUTER, signals.size()).toArray()), innerBatches);
    return Optional.of(
        NestedSum.of(
                new Outcomes(outcomes, true),
                Vectors.select(outer.logWeights(), chosen),
                shared,
                inner.logWeights(),
                Terms::new)
            .terms(monitor));
  }

  private Relatives draw(int family, int[] pointBatches, boolean withHead, Seed seed) {
    double[] head = heads[family];
    int count = pointBatches.length;
    if (proposals.isEmpty()) {
      return new Relatives(
          joined(head, Sobol.PARAMETERS.normal(pointBatches, rest.length, seed)),
          new double[count]);
    }
    ModeMixture proposal = proposals.get(family);
    SplittableRandom random = seed.random();
    double[][] values = proposal.draw(count, random).values();
    if (withHead) {
      values[random.nextInt(count)] = Vectors.select(head, rest);
    }
    double[][] points = joined(head, values);
    double[] logWeights = simulator.logLikelihoods(points, earlier, monitor);
    for (int index = 0; index < count; index++) {
      logWeights[index] +=
          StandardNormal.logDensity(values[index]) - proposal.logDensity(values[index]);
    }
    return new Relatives(points, logWeights);
  }

  private double[][] joined(double[] head, double[][] values) {
    return Arrays.stream(values)
        .map(own -> GaussNewton.replace(head, rest, own))
        .toArray(double[][]::new);
  }
}
