package org.bed.knime.core.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Combination;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Finds the combinations of levels that matter, and samples each. A few are all sampled. Among
 * many, Laplace's approximation picks them, by changing one choice at a time from the best so far
 * (Occam's window).
 *
 * @param simulator the model under a prior with choices
 * @param data the measurements
 */
record RivalSearch(Simulator simulator, Measurements data, Seed seed, Monitor monitor) {
  /** Up to so many combinations are all sampled. */
  private static final int FEW = 16;

  private static final int MOST_SAMPLED = 128;
  private static final int MOST_SCREENED = 4096;

  /** Combinations that trail the best by more nats than this lead nowhere. */
  private static final double WINDOW = 12;

  /** A probability that changes no answer. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final int STARTS = 8;

  /** The posterior, with so many members in each rival; empty if none fits at all. */
  Optional<Rivals> sample(int members) {
    List<Combination> chosen = combinations();
    List<Rivals.Rival> found = new ArrayList<>();
    List<Combination> failed = new ArrayList<>();
    for (int at = 0; at < chosen.size(); at++) {
      Combination levels = chosen.get(at);
      Belief.sample(
              simulator.with(levels.rest()),
              data,
              members,
              seed.child(at),
              monitor.part(at / (double) chosen.size(), (at + 1.0) / chosen.size()))
          .ifPresentOrElse(
              belief -> found.add(new Rivals.Rival(levels, belief, reads(levels, belief))),
              () -> failed.add(levels));
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    if (!failed.isEmpty()) {
      monitor.warn(
          "With "
              + failed.get(0)
              + (failed.size() > 1 ? ", and " + (failed.size() - 1) + " more like it" : "")
              + ", the model fails or cannot give these measurements, so that has the probability"
              + " 0. If that is not meant, check the model there.");
    }
    Rivals rivals = new Rivals(found);
    // A sampler in doubt has most likely found too little evidence, so small shares count too.
    found.stream()
        .filter(rival -> rivals.probability(rival::equals) > NEGLIGIBLE * NEGLIGIBLE)
        .flatMap(rival -> rival.belief().doubt().map(text -> rival.levels() + ": " + text).stream())
        .findFirst()
        .ifPresent(text -> monitor.warn("With " + text));
    return Optional.of(rivals);
  }

  private List<Combination> combinations() {
    Prior prior = simulator.prior();
    double count =
        Arrays.stream(prior.choices())
            .mapToDouble(at -> prior.choice(at).possible().length)
            .reduce(1, (product, size) -> product * size);
    // The list grows from the best that has not been expanded, until none is within the window.
    List<Combination> seen = new ArrayList<>();
    Map<List<Integer>, Double> masses = new HashMap<>();
    Comparator<Combination> heaviest =
        Comparator.comparingDouble(each -> -masses.getOrDefault(each.levels(), 0.0));
    Queue<Combination> open = new PriorityQueue<>(heaviest);
    List<Combination> next = List.of(Combination.at(prior, new double[prior.dimension()]));
    double best = Double.NEGATIVE_INFINITY;
    while (seen.size() < MOST_SCREENED) {
      for (Combination each : next) {
        if (!masses.containsKey(each.levels())) {
          double mass = count <= FEW ? 0 : logMass(each);
          masses.put(each.levels(), mass);
          best = Math.max(best, mass);
          seen.add(each);
          open.add(each);
        }
      }
      Combination first = open.poll();
      if (first == null || masses.getOrDefault(first.levels(), 0.0) < best - WINDOW) {
        break;
      }
      next = first.neighbours();
    }
    if (count <= FEW) {
      return seen;
    }
    seen.sort(heaviest);
    double[] logs =
        seen.stream().mapToDouble(each -> masses.getOrDefault(each.levels(), 0.0)).toArray();
    return seen.subList(0, kept(logs, seen.size() >= MOST_SCREENED));
  }

  /** How many of some descending masses are sampled, with a warning if much is left. */
  private int kept(double[] logMasses, boolean unfinished) {
    if (!Double.isFinite(logMasses[0])) {
      return Math.min(FEW, logMasses.length);
    }
    double[] shares = LogWeights.shares(logMasses, 1);
    int kept = 0;
    double left = 1;
    while (kept < Math.min(MOST_SAMPLED, shares.length) && (left > NEGLIGIBLE || kept < FEW)) {
      left -= shares[kept++];
    }
    monitor.diagnose(
        "belief",
        "screening of the combinations of levels",
        kept + " of " + shares.length + " sampled",
        Double.NaN,
        0);
    if (left > 10 * NEGLIGIBLE || unfinished) {
      monitor.warn(
          "The measurements leave many combinations of levels open. Only the "
              + kept
              + " most probable were sampled, and the others hold at least "
              + Numbers.brief(100 * left, 2)
              + "%, so the probabilities are too sure. Use fewer choices, or measure more.");
    }
    return kept;
  }

  private double logMass(Combination levels) {
    Simulator rest = simulator.with(levels.rest());
    if (rest.prior().dimension() == 0) {
      return levels.logWeight() + rest.logLikelihoods(new double[1][0], data, monitor)[0];
    }
    double[][] starts = Knowledge.prior(rest).draw(new int[STARTS], seed.child("starts"), monitor);
    return levels.logWeight()
        + new ModeFinder(new LogDensity(rest, data), ModeFinder.Tolerance.ROUGH)
            .rivals(starts, monitor).stream()
                .mapToDouble(Mode::logMass)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
  }

  /** The parameters whose change alters a prediction at some members, or else at the prior's. */
  private Set<Integer> reads(Combination levels, Belief belief) {
    Prior prior = simulator.prior();
    double[][] members = belief.members();
    double[][] points =
        Vectors.concat(
            Vectors.select(members, Vectors.evenly(2, members.length)),
            new double[1][members[0].length]);
    int[] others = Vectors.others(prior.dimension(), prior.choices());
    Set<Integer> read = new HashSet<>();
    for (double[] own : points) {
      double[] values = prior.values(levels.point(own));
      double[][] trials = new double[others.length + 1][];
      trials[others.length] = prior.point(values);
      for (int at = 0; at < others.length; at++) {
        Marginal marginal = prior.marginal(others[at]);
        double[] changed = values.clone();
        changed[others[at]] = marginal.fromStandard(marginal.toStandard(values[others[at]]) + 0.5);
        trials[at] = prior.point(changed);
      }
      double[] fits = simulator.logLikelihoods(trials, data, monitor.quiet());
      double fit = fits[others.length];
      // Correlated priors take a value to its point and back only to within rounding.
      IntStream.range(0, others.length)
          .filter(at -> Math.abs(fits[at] - fit) > 1e-9 * (1 + Math.abs(fit)))
          .forEach(at -> read.add(others[at]));
    }
    return read;
  }
}
