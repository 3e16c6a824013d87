package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.sample.Runs;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.infer.MarginalLikelihood;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.infer.proposal.Patch;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * What outcomes teach about the parameters that are not the target, once that is known. The
 * information about the target is that about everything, less this (Feng and Marzouk 2019). Both
 * are taken over the same outcomes, so that most of their scatter cancels.
 *
 * <p>Outer samples come in {@link Family families}. The more the outcomes teach about the rest, the
 * more inner samples a family needs, and the more members share them.
 */
public final class Families {
  /** A trial on a few families decides among these numbers of inner samples. */
  private static final int[] INNER = {32, 128, 512, 2048};

  private static final int TRIED = 8;

  /** With this mean of 1/ESS, one sample holds most of each posterior, and more would not help. */
  private static final double HOPELESS = 0.8;

  private final Sampler sampler;
  private final Conditional conditional;
  private final int inner;

  private final List<Family> families;
  private final Sampler.Outer outer;

  /** For each outer sample, its position among all families' members. */
  private final int[] kept;

  /**
   * The terms with the target known.
   *
   * @param terms their sums
   * @param outcomes the outcomes that they belong to or stand for
   */
  public record Given(BatchStatistics terms, int[] outcomes) {}

  private Families(Sampler sampler, Conditional conditional, int inner, int count, Seed seed) {
    this.sampler = sampler;
    this.conditional = conditional;
    this.inner = inner;

    Knowledge knowledge = sampler.experiment().knowledge();
    Monitor monitor = sampler.monitor().quiet();
    int size = size(inner);
    int[] headBatches = Sobol.batches(count, OuterSamples.BATCHES);
    int[] batches = IntStream.range(0, count * size).map(at -> headBatches[at / size]).toArray();
    double[][] heads =
        conditional.proposal().isEmpty()
            ? knowledge.draw(headBatches, seed.child("heads"), monitor)
            : Heads.of(sampler, headBatches, seed.child("heads"), monitor);
    double[][] draws =
        conditional.proposal().isEmpty()
            ? knowledge.draw(batches, seed.child("members"), monitor)
            : new double[0][];
    MarginalLikelihood marginal = marginal(sampler);
    families =
        Parallel.map(
            count,
            monitor,
            at ->
                conditional.proposal().isEmpty()
                    ? Family.of(
                        marginal,
                        heads[at],
                        Arrays.copyOfRange(draws, at * size, (at + 1) * size),
                        seed.child(at))
                    : Family.of(
                        marginal,
                        heads[at],
                        Patch.of(conditional.proposal().get().apply(heads[at], monitor)),
                        size,
                        seed.child(at),
                        monitor));
    Runs runs =
        sampler.run(
            families.stream()
                .flatMap(each -> Arrays.stream(each.members()))
                .toArray(double[][]::new),
            batches);
    kept = runs.kept();
    outer = sampler.outer(runs);
  }

  /** Draws the families that suit the experiment, as many as the sampling and its budget allow. */
  public static Families draw(Sampler sampler) {
    return sampler.tied(() -> choose(sampler));
  }

  private static Families choose(Sampler sampler) {
    Seed seed = sampler.seed().child("trial");
    List<Conditional> candidates = Conditional.candidates(sampler, marginal(sampler));
    Families few = new Families(sampler, candidates.get(0), INNER[1], TRIED, seed);
    Trial trial = few.trial();
    if (candidates.size() > 1
        && trial.evidenceError() > sampler.sampling().effort().bearableGap() / 2) {
      Trial other = new Families(sampler, candidates.get(1), INNER[1], TRIED, seed).trial();
      trial = other.evidenceError() < trial.evidenceError() ? other : trial;
    }
    double wanted = sampler.sampling().effort().bearableGap() / 2;
    int level = trial.inverseSize() * INNER[1] / INNER[0] <= wanted ? 0 : 1;

    // Large families leave few values of the target, so own proposals are better where they work.
    boolean grows =
        trial.inverseSize() > wanted && !(trial.inverseSize() > 4 * wanted && few.suitLaplace());
    while (grows
        && trial.inverseSize() > wanted
        && trial.inverseSize() < HOPELESS
        && level + 1 < INNER.length
        && affordable(sampler, INNER[level + 1]) >= 2 * OuterSamples.BATCHES) {
      level++;
      trial = new Families(sampler, trial.conditional(), INNER[level], TRIED, seed).trial();
    }
    int inner = INNER[trial.inverseSize() < HOPELESS ? level : 1];
    int count =
        Math.min(sampler.sampling().outer() / size(inner), (int) affordable(sampler, inner));
    return new Families(
        sampler,
        trial.conditional(),
        inner,
        Math.max(1, count / OuterSamples.BATCHES) * OuterSamples.BATCHES,
        sampler.seed().child("families"));
  }

  /** The outer samples of all families. */
  public Sampler.Outer outer() {
    return outer;
  }

  /**
   * The terms of the outer samples' outcomes. If the families' samples leave too wide a gap, every
   * outcome gets a proposal of its own. Giving one only to those with few effective samples would
   * keep the outcomes whose draws had missed a heavy weight, and so be biased.
   *
   * @param samples where climbs to further modes start
   */
  public Given sum(Ensembles samples) {
    Effort effort = sampler.sampling().effort();
    List<Optional<Family.Sum>> sums =
        sampler.tied(() -> sums(sampler.phase("Integrating out the other parameters")));
    Outcomes outcomes = samples.outcomes();
    double[] sizes = effectiveSizes(sums);
    sampler.diagnose(
        "families with the target known",
        inner + " draws each from " + conditional.name(),
        SharpOutcomes.median(sizes));
    BatchStatistics terms = new BatchStatistics(outer.samples().signals().components());
    sums.stream().flatMap(Optional::stream).map(Family.Sum::terms).forEach(terms::merge);
    int[] all = Vectors.indices(outcomes.size());
    double gap =
        Arrays.stream(sizes).allMatch(size -> size > 0) ? terms.gap() : Double.POSITIVE_INFINITY;
    if (gap <= 2 * effort.bearableGap()) {
      return new Given(terms, all);
    }
    Integral integral =
        new Integral(
            sampler.experiment(),
            marginal(sampler).density(),
            samples,
            outcomes,
            member -> sums.get(kept[member] / size(inner)).orElseThrow().evidence());
    OwnProposals.Result own =
        new OwnProposals(sampler, integral)
            .serve(effort.served(all), 0.5, sampler.seed().child("given"));
    return gap < own.terms().gap() ? new Given(terms, all) : new Given(own.terms(), own.served());
  }

  /**
   * How a few families fared.
   *
   * @param inverseSize the mean of 1/ESS over their outcomes
   */
  private record Trial(Conditional conditional, double inverseSize, double evidenceError) {}

  private Trial trial() {
    List<Optional<Family.Sum>> sums = sums(sampler.monitor().quiet());
    return new Trial(
        conditional,
        Arrays.stream(effectiveSizes(sums)).map(size -> 1 / Math.max(1, size)).average().orElse(1),
        sums.stream()
            .flatMap(Optional::stream)
            .mapToDouble(sum -> sum.evidence().error())
            .average()
            .orElse(0));
  }

  /** Whether Laplace's approximation suits the posteriors of the rest, tried on a few outcomes. */
  private boolean suitLaplace() {
    Outcomes outcomes = new Outcomes(outer.samples(), false);
    Monitor monitor = sampler.monitor().quiet();
    double effective = 0;
    int[] tried = Vectors.evenly(Math.min(TRIED, outcomes.size()), outcomes.size());
    for (int member : tried) {
      MarginalLikelihood after =
          new MarginalLikelihood(
              Integral.after(
                  marginal(sampler).density(), sampler.experiment(), outcomes.reading(member)));
      Mode mode =
          after
              .laplace(new double[][] {outer.points()[member]}, ModeFinder.Tolerance.ROUGH, monitor)
              .get(0);
      effective +=
          after.corrected(mode, INNER[0], new Seed(member), monitor).effectiveSize(INNER[0]);
    }
    return effective > INNER[0] / 2.0 * tried.length;
  }

  /** For each family its sum, or none if all its members' runs failed. */
  private List<Optional<Family.Sum>> sums(Monitor monitor) {
    int size = size(inner);
    return Parallel.map(
        families.size(),
        monitor,
        family -> {
          int[] own = IntStream.range(firstOf(family), firstOf(family + 1)).toArray();
          int[] worked = Arrays.stream(own).map(member -> kept[member] % size).toArray();
          return own.length == 0
              ? Optional.empty()
              : Optional.of(
                  families
                      .get(family)
                      .sum(
                          sampler.experiment(),
                          outer.samples().select(own),
                          worked,
                          inner,
                          monitor.quiet()));
        });
  }

  private static double[] effectiveSizes(List<Optional<Family.Sum>> sums) {
    return sums.stream()
        .flatMap(Optional::stream)
        .flatMapToDouble(sum -> Arrays.stream(sum.effectiveSizes()))
        .toArray();
  }

  /** The first outer sample of a family, or of the next that has any. */
  private int firstOf(int family) {
    int found = Arrays.binarySearch(kept, family * size(inner));
    return found < 0 ? -found - 1 : found;
  }

  /** The members of a family. The best number grows with the root of what its samples cost. */
  private static int size(int inner) {
    return (int) Math.sqrt(inner / 8.0);
  }

  /**
   * How many families the budget pays for, with runs left for the whole. Tied draws share their
   * factorisation, and after measurements a draw is run at those too.
   */
  private static double affordable(Sampler sampler, int inner) {
    LogDensity rest = marginal(sampler).density();
    int pool = Family.POOL * size(inner);
    double runs = (sampler.startsFromPrior() ? 1 : 2) * inner + pool;
    double work = rest.price() * ((double) inner / Family.ties(rest, inner).size() + pool);
    return sampler.sampling().budget() / Math.max(1.75 * runs, work);
  }

  private static MarginalLikelihood marginal(Sampler sampler) {
    return new MarginalLikelihood(sampler.known().over(sampler.nuisance()));
  }
}
