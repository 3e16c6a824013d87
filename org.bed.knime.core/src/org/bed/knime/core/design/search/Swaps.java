package org.bed.knime.core.design.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.design.screening.QuickScore;
import org.bed.knime.core.design.space.Place;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.SharedEnsemble;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Exchanges rows by sampling, which follows any nonlinearity. The quick score only draws up each
 * row's shortlist. Shortlists are long where one {@link SharedEnsemble} can judge them, and short
 * where each swap needs an estimate of its own.
 */
final class Swaps {
  /** Enough to tell hills apart. */
  private static final Sampling ROUGH = Sampling.of(128, 256).serving(Effort.COMPARE);

  /** For the few best of a shortlist, on fresh samples, so that luck does not count twice. */
  private static final Sampling CLOSE = Sampling.of(512, 512).serving(Effort.COMPARE);

  /** Up to these nats, the rough samples hold a few members that explain each outcome. */
  private static final double SHARED_NATS = Math.log(ROUGH.inner()) - 1.5;

  /** The readings of all rough sums in one pass, which then takes about a fifth of a second. */
  private static final int SHARED_READINGS = 4096;

  /** The places that one pass tries at most: the pools' and two lines'. */
  private static final int MOST_PLACES = 384;

  /** The swaps of one pass that get an estimate of their own. */
  private static final int ESTIMATES = 16;

  /** Swaps end after so many model runs, which a single estimate of a sharp design can take. */
  private static final int MOST_RUNS = 150_000;

  private static final int FINALISTS = 3;

  private final Objective objective;
  private final Screening screening;
  private final Region region;
  private final QuickScore score;
  private final boolean shared;
  private final boolean cheap;

  /** For designs that are worth about so many nats. */
  Swaps(Objective objective, Screening screening, double nats) {
    this.objective = objective;
    this.screening = screening;
    this.region = screening.pools().region();
    this.score = screening.score();
    this.shared = objective.isAboutAll() && nats < SHARED_NATS;
    this.cheap = objective.knowledge().simulator().cost() == Cost.ARITHMETIC;
  }

  /** Whether a design of so many rows gets shortlists long enough to cover the region. */
  boolean isThorough(int rows) {
    return shared && length(rows) >= 2 * Moves.LEAST_LINE_POINTS;
  }

  /** The design after up to so many passes over its rows. */
  Design improve(Design start, int passes, Seed seed, Monitor monitor) {
    double[][] design = start.rows();
    int size = Region.taken(design).size();
    Simulator simulator = objective.knowledge().simulator();
    long firstRun = simulator.runs();
    for (int pass = 0; pass < (size == 1 ? 1 : passes); pass++) {
      double[][] before = design.clone();
      Set<Place> stayed = new HashSet<>();
      int[] taken = Vectors.indices(design.length, row -> design[row].length > 0);
      int visits =
          Math.min(
              size, shared ? Math.max(1, SHARED_READINGS / size / (2 * FINALISTS)) : ESTIMATES);
      int[] rows = Vectors.select(taken, Shuffle.choose(visits, size, seed.child(pass).random()));
      for (int visit = 0; visit < visits && simulator.runs() - firstRun < MOST_RUNS; visit++) {
        monitor.progress((pass + visit / (double) visits) / passes, "Trying other places");
        int row = rows[visit];
        // A repeat of a row that stayed would stay too.
        if (!stayed.contains(new Place(design[row]))) {
          double[] old = design[row];
          design[row] = best(design, row, length(size), seed.child(pass), monitor.quiet());
          if (Arrays.equals(old, design[row])) {
            stayed.add(new Place(old));
          }
        }
      }
      if (Arrays.deepEquals(before, design)) {
        break;
      }
    }
    return Design.of(design);
  }

  private int length(int rows) {
    int affordable = Math.min(MOST_PLACES, SHARED_READINGS / rows) / rows;
    return shared ? Math.max(FINALISTS, affordable) : Math.max(1, ESTIMATES / rows);
  }

  private double[] best(double[][] design, int row, int length, Seed seed, Monitor monitor) {
    double[][] rest = design.clone();
    rest[row] = Region.VACANT;
    Design others = Region.taken(rest);
    double[][] list = shortlist(design, row, others, length);
    if (shared && list.length > FINALISTS) {
      int[] order = Vectors.descending(sums(ROUGH, others, list, seed.child("rough"), monitor));
      list = Vectors.select(list, Arrays.copyOf(order, FINALISTS));
    }
    double[][] finalists = Vectors.concat(new double[][] {design[row]}, list);
    if (list.length == 0) {
      return design[row];
    }
    List<Design> designs =
        Arrays.stream(finalists).map(place -> others.followedBy(Design.of(place))).toList();
    double[] worth =
        shared
            ? sums(CLOSE, others, finalists, seed, monitor)
            : Worth.values(objective.thinned(8, 4).compare(designs, seed, monitor));
    return finalists[Vectors.argMax(worth)];
  }

  /** The best by the quick score, and as many again from all the way down its ranking. */
  private double[][] shortlist(double[][] design, int row, Design others, int length) {
    Set<Place> seen = new HashSet<>(Set.of(new Place(design[row])));
    List<double[]> all =
        Moves.wide(screening.pools(), cheap).stream()
            .flatMap(moves -> moves.of(row, design).stream())
            .filter(place -> seen.add(new Place(place)) && region.fits(row, place, design))
            .toList();
    int[] order = Vectors.descending(score.none().with(Arrays.asList(others.rows())).scores(all));
    int top = Math.min(order.length, shared && length > FINALISTS ? length / 2 : length);
    int[] lower = Arrays.copyOfRange(order, top, order.length);
    int[] spread =
        Vectors.select(lower, Vectors.evenly(Math.min(lower.length, length - top), lower.length));
    return IntStream.concat(Arrays.stream(order, 0, top), Arrays.stream(spread))
        .mapToObj(all::get)
        .toArray(double[][]::new);
  }

  private double[] sums(
      Sampling sampling, Design others, double[][] places, Seed seed, Monitor monitor) {
    Sampling asked = objective.sampling();
    return Objective.scores(
        new SharedEnsemble(
                objective.knowledge(),
                sampling.atMost(asked.outer(), asked.inner()),
                others,
                seed,
                monitor)
            .estimates(Design.of(places), monitor));
  }
}
