package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.sampler.Posterior;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.prior.Combination;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The posterior of a prior with choices. Each combination of levels is sampled by itself and
 * weighed by its evidence, so a rare one, or one with parameters of its own, is as exact as any.
 */
final class Rivals implements Posterior {
  /** Steps of this share of a turn never bunch, so any stretch of draws has the right mixture. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final List<Rival> all;
  private final double[] shares;

  /**
   * One combination's posterior.
   *
   * @param levels which it is
   * @param belief about the other parameters, given those levels
   * @param reads the coordinates of the whole prior that its predictions depend on
   */
  record Rival(Combination levels, Belief belief, Set<Integer> reads) {
    double logMass() {
      return levels.logWeight() + belief.logEvidence();
    }
  }

  Rivals(List<Rival> all) {
    this.all = all;
    this.shares = LogWeights.shares(all.stream().mapToDouble(Rival::logMass).toArray(), 1);
  }

  /** The most probable. */
  Rival leader() {
    return all.get(Vectors.argMax(shares));
  }

  /** Whether not even an improbable one explains the measurements. */
  boolean allFitBadly(Monitor monitor) {
    return all.stream().noneMatch(rival -> rival.belief().fit(monitor).isPlausible());
  }

  /** The probability of those that pass a test. */
  double probability(Predicate<Rival> test) {
    return Vectors.sum(Vectors.select(shares, passing(test)));
  }

  /** The standard error of that, from those of the evidences. */
  double error(Predicate<Rival> test) {
    double probability = probability(test);
    double squares = 0;
    for (int at = 0; at < shares.length; at++) {
      double slope = shares[at] * ((test.test(all.get(at)) ? 1 : 0) - probability);
      squares += Math.pow(slope * all.get(at).belief().logEvidenceError(), 2);
    }
    return Math.sqrt(squares);
  }

  /** The posterior given that the model reads a parameter, if only some rivals do. */
  Optional<Rivals> reading(int coordinate) {
    List<Rival> some = all.stream().filter(rival -> rival.reads.contains(coordinate)).toList();
    return some.isEmpty() || some.size() == all.size()
        ? Optional.empty()
        : Optional.of(new Rivals(some));
  }

  /** The words for the rivals that read a parameter, such as {@code if mechanism is hill}. */
  String condition(int coordinate) {
    Prior prior = leader().levels().whole();
    for (int choice : prior.choices()) {
      Set<Integer> levels =
          all.stream()
              .filter(rival -> rival.reads.contains(coordinate))
              .map(rival -> rival.levels().level(choice))
              .collect(Collectors.toSet());
      if (all.stream()
          .allMatch(
              rival ->
                  rival.reads.contains(coordinate)
                      == levels.contains(rival.levels.level(choice)))) {
        return "if "
            + prior.names().get(choice)
            + " is "
            + levels.stream()
                .sorted()
                .map(prior.choice(choice).levels()::get)
                .collect(Collectors.joining(" or "));
      }
    }
    return "if the model has it";
  }

  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    return mixed(
        count, seed, (at, size) -> belief(at).draw(new int[size], seed.child(at), monitor));
  }

  @Override
  public double[][] members(int count, Seed seed, Monitor monitor) {
    return mixed(
        count,
        seed,
        (at, size) -> {
          double[][] own = belief(at).members();
          return Vectors.select(own, Vectors.evenly(size, own.length));
        });
  }

  private double[][] mixed(int count, Seed seed, BiFunction<Integer, Integer, double[][]> source) {
    SplittableRandom random = seed.child("levels").random();
    int[] rivals = LogWeights.resample(shares, count, random);
    Arrays.sort(rivals);
    double start = random.nextDouble();
    int[] places =
        Vectors.descending(
            IntStream.range(0, count).mapToDouble(at -> (start + at * GOLDEN) % 1).toArray());
    double[][] points = new double[count][];
    for (int rival = 0; rival < shares.length; rival++) {
      int own = rival;
      int[] taken = Vectors.select(places, Vectors.indices(count, at -> rivals[at] == own));
      Arrays.sort(taken);
      double[][] drawn = taken.length == 0 ? new double[0][] : source.apply(rival, taken.length);
      for (int at = 0; at < taken.length; at++) {
        points[taken[at]] = all.get(rival).levels().point(drawn[at], random);
      }
    }
    return points;
  }

  @Override
  public Evidence evidence() {
    double squares = 0;
    for (int at = 0; at < shares.length; at++) {
      squares += Math.pow(shares[at] * belief(at).logEvidenceError(), 2);
    }
    return new Evidence(
        LogWeights.logSum(all.stream().mapToDouble(Rival::logMass).toArray()), Math.sqrt(squares));
  }

  @Override
  public double effectiveSize() {
    return evidence().effectiveSize(leader().belief().members().length);
  }

  /** Each rival has made its own checks. */
  @Override
  public boolean passes() {
    return true;
  }

  private Belief belief(int rival) {
    return all.get(rival).belief();
  }

  private int[] passing(Predicate<Rival> test) {
    return Vectors.indices(shares.length, at -> test.test(all.get(at)));
  }
}
