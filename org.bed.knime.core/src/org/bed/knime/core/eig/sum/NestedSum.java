package org.bed.knime.core.eig.sum;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.InterpolatedLoop;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.kernel.WeightLoop;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * The double sum of Yang et al., eqs. 7 and 30: weighs outcomes against inner samples that they all
 * share, one block of outcomes at a time, so that no matrix of all pairs is held.
 */
public final class NestedSum {
  /** A tile of four weight arrays this long, 16 kB, stays in the first cache. */
  private static final int BLOCK = 512;

  /** Each task keeps statistics of its own, which limits their number. */
  private static final int MOST_TASKS = 64;

  /** Blocks shrink so that their sums take 8 MB at most. */
  private static final int NUMBERS_IN_BLOCK = 1 << 20;

  private final Outcomes outcomes;
  private final InnerSamples inner;
  private final double[] ownLogWeights;
  private final BiFunction<Outcomes, double[], Terms> kind;
  private final double[] ess;
  private final double[] lowerTerms;
  private final double[] gaps;

  /**
   * Prepares the loop.
   *
   * @param ownLogWeights the weight that each outer member would have among the inner samples
   */
  public NestedSum(
      Outcomes outcomes,
      InnerSamples inner,
      double[] ownLogWeights,
      BiFunction<Outcomes, double[], Terms> kind) {
    this.outcomes = outcomes;
    this.inner = inner;
    this.ownLogWeights = ownLogWeights;
    this.kind = kind;
    this.ess = new double[outcomes.size()];
    this.lowerTerms = new double[outcomes.size()];
    this.gaps = new double[outcomes.size()];
  }

  /** The sum for weights on any one scale, with terms of the given kind. */
  public static NestedSum of(
      Outcomes outcomes,
      double[] outerLogWeights,
      Sample inner,
      double[] innerLogWeights,
      BiFunction<Outcomes, double[], Terms> kind) {
    double total = LogWeights.logSum(innerLogWeights);
    return new NestedSum(
        outcomes,
        InnerSamples.of(inner.signals(), innerLogWeights, inner.batches()),
        Arrays.stream(outerLogWeights).map(logWeight -> logWeight - total).toArray(),
        kind);
  }

  /** Those of some weighed outcomes whose realised effective sample size is below the least. */
  public int[] below(int[] weighed, double leastEss) {
    return Arrays.stream(weighed).filter(outcome -> ess[outcome] < leastEss).toArray();
  }

  /** The effective sample sizes of some weighed outcomes. */
  public double[] effectiveSizes(int[] weighed) {
    return Vectors.select(ess, weighed);
  }

  /** From weighed outcomes: an estimate that is too low on average, however sharp they are. */
  public double meanLowerTerm(int[] weighed) {
    return Vectors.mean(Vectors.select(lowerTerms, weighed));
  }

  /** How far the upper terms of some weighed outcomes exceed their lower ones, on average. */
  public double gap(int[] weighed) {
    return Vectors.mean(Vectors.select(gaps, weighed));
  }

  /** The terms of all outcomes. */
  public BatchStatistics terms(Monitor monitor) {
    return terms(Vectors.indices(outcomes.size()), 0, monitor);
  }

  /** The terms of those of the chosen outcomes whose effective sample size reaches the least. */
  public BatchStatistics terms(int[] chosen, double leastEss, Monitor monitor) {
    int components = inner.signals().components();
    BatchStatistics all = new BatchStatistics(outcomes.outer().signals().components());
    if (chosen.length == 0) {
      return all;
    }
    WeightLoop loop = loop(chosen, monitor);
    int perOutcome = InnerSamples.BATCHES * (1 + 3 * components) + inner.signals().measurements();
    int block = Math.max(16, Math.min(BLOCK, NUMBERS_IN_BLOCK / perOutcome));
    int tasks = Math.min(MOST_TASKS, (chosen.length + block - 1) / block);
    double[] dueShares = inner.batchShares();
    AtomicInteger done = new AtomicInteger();
    Parallel.map(
            tasks,
            monitor,
            task -> {
              Terms terms = kind.apply(outcomes, dueShares);
              int end = (int) ((task + 1L) * chosen.length / tasks);
              for (int from = (int) ((long) task * chosen.length / tasks);
                  from < end;
                  from += block) {
                weigh(
                    Arrays.copyOfRange(chosen, from, Math.min(end, from + block)),
                    loop,
                    leastEss,
                    terms,
                    monitor);
              }
              monitor.progress(
                  done.incrementAndGet() / (double) tasks, "Weighing simulated outcomes");
              return terms.statistics();
            })
        .forEach(all::merge);
    return all;
  }

  private WeightLoop loop(int[] chosen, Monitor monitor) {

    Optional<WeightLoop> interpolated =
        inner.signals().areGaussian() && inner.signals().measurements() == 1
            ? InterpolatedLoop.of(inner, outcomes.readings(chosen)[0], monitor)
            : Optional.empty();
    return interpolated.orElseGet(() -> WeightLoop.of(inner));
  }

  private void weigh(int[] block, WeightLoop loop, double leastEss, Terms terms, Monitor monitor) {
    double[][] readings = outcomes.readings(block);
    double[] own = Arrays.stream(block).mapToDouble(outcomes::ownLogLikelihood).toArray();
    PosteriorSums sums = new PosteriorSums(own.clone(), inner.signals().components());
    loop.fill(sums, readings, monitor);
    for (int column = 0; column < block.length; column++) {
      int outcome = block[column];
      ess[outcome] = sums.effectiveSize(column);
      double ownLogWeight = ownLogWeights[outcomes.member(outcome)];
      if (ess[outcome] >= leastEss) {
        monitor.checkCancelled();
        WeightLoop.repair(sums, column, readings, inner);
        terms.add(outcome, sums, column, ownLogWeight, inner.size());
      }
      double logRatio = Math.log(sums.weight(column)) + sums.shift(column) - own[column];
      double lower = Terms.lower(logRatio, ownLogWeight, inner.size());
      lowerTerms[outcome] = Double.isFinite(lower) ? lower : 0;
      gaps[outcome] = -logRatio - lower;
    }
  }
}
