package org.bed.knime.core.design.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.design.screening.QuickScore;
import org.bed.knime.core.design.space.Places;
import org.bed.knime.core.design.space.Pools;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.support.Vectors;

/**
 * Improves a design by its quick score, one row at a time beside all the others: whole rows as in
 * Fedorov (1972) and Cook and Nachtsheim (1980), and single variables as in Meyer and Nachtsheim
 * (1995). Every design on the way is permitted.
 */
final class Exchange {
  /** A move must gain more than rounding could. */
  private static final double LEAST_GAIN = 1e-9;

  /** Passes end with one that gains less than this, in nats: a tenth of a usual standard error. */
  static final double SETTLED = 1e-3;

  /** Passes seldom gain anything after the first ten. */
  private static final int MOST_PASSES = 20;

  /** The first short move, as a share of the span, which is half the coarsest line's step. */
  private static final double FIRST_SHARE = 1.0 / 16;

  /** The values tried for a variable that a batch shares, each of which moves all its rows. */
  private static final int SHARED_POINTS = 17;

  private final Pools pools;
  private final Region region;
  private final Places places;
  private final QuickScore score;
  private final boolean cheap;
  private final List<Moves> wide;

  Exchange(Pools pools, QuickScore score, boolean cheap) {
    this.pools = pools;
    this.region = pools.region();
    this.places = new Places(region);
    this.score = score;
    this.cheap = cheap;
    this.wide = Moves.wide(pools, cheap);
  }

  /**
   * Moves rows anywhere, until no move gains or the score's work reaches a limit. Gives the score.
   */
  double descend(double[][] design, double mostWork) {
    double value = Double.NEGATIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && (pass < 2 || score.work() < mostWork); pass++) {
      double before = pass == 0 ? score.of(design) : value;
      fill(design);
      value = pass(design, wide);
      value = together(design, value, mostWork, (row, index) -> batchValues(design, row, index));
      if (value < before + SETTLED) {
        break;
      }
    }
    return value;
  }

  /** Moves rows by ever shorter steps, as in the compass search of Hooke and Jeeves (1961). */
  double polish(double[][] design, int halvings, double mostWork) {
    double value = score.of(design);
    for (int halving = 0; halving < halvings; halving++) {
      double share = Math.scalb(FIRST_SHARE, -halving);
      List<Moves> near = Moves.near(region, share);
      for (int pass = 0; pass < MOST_PASSES && !near.isEmpty() && score.work() < mostWork; pass++) {
        double before = value;
        value = pass(design, near);
        value =
            together(design, value, mostWork, (row, index) -> blocked(design, row, index, share));
        if (value < before + SETTLED / 10 || !cheap) {
          break;
        }
      }
    }
    return value;
  }

  /** Takes vacant rows while the budget lasts, each for the most gain by cost. */
  private void fill(double[][] design) {
    int[] vacant = Vectors.indices(design.length, row -> design[row].length == 0);
    QuickScore.Tally tally =
        score.none().with(vacant.length > 0 ? Arrays.asList(design) : List.of());
    for (int row : vacant) {
      List<double[]> candidates = pools.of(row, design);
      double[] worth = tally.scores(candidates);
      double before = tally.score();
      // The small offset ranks sites that cost nothing by their gain.
      Arrays.setAll(
          worth, each -> (worth[each] - before) / (region.cost(candidates.get(each)) + 1e-100));
      take(row, design, candidates, worth, 0);
      if (design[row].length == 0) {
        return;
      }
      tally = tally.with(List.of(design[row]));
    }
  }

  private double pass(double[][] design, List<Moves> moves) {
    int[] rows = Vectors.indices(design.length, row -> design[row].length > 0);
    if (rows.length == 0) {
      return score.of(design);
    }
    // One run for all rows costs a model that integrates in time little more than a run for one.
    if (moves.size() == 1 && region.sites().isEmpty() && rows.length <= Moves.LINE_POINTS) {
      score.prepare(
          Arrays.stream(rows)
              .boxed()
              .flatMap(row -> moves.get(0).of(row, design).stream())
              .toList());
    }
    return visit(design, rows, score.none(), moves);
  }

  /**
   * Visits some rows, given the tally of all others. Halving the rows gives each its tally for log₂
   * n updates, and no downdate.
   */
  private double visit(double[][] design, int[] rows, QuickScore.Tally others, List<Moves> moves) {
    if (rows.length > 1) {
      int[] first = Arrays.copyOf(rows, rows.length / 2);
      int[] second = Arrays.copyOfRange(rows, first.length, rows.length);
      visit(design, first, others.with(Arrays.asList(Vectors.select(design, second))), moves);
      return visit(
          design, second, others.with(Arrays.asList(Vectors.select(design, first))), moves);
    }
    int row = rows[0];
    double value = others.scores(List.of(design[row]))[0];
    for (Moves kind : moves) {
      List<double[]> candidates = kind.of(row, design);
      value = take(row, design, candidates, others.scores(candidates), value);
    }
    return value;
  }

  /** Gives a row the best candidate that fits and beats a value, and returns what it then has. */
  private double take(
      int row, double[][] design, List<double[]> candidates, double[] values, double least) {
    double best = least;
    for (int index = 0; index < values.length; index++) {
      if (values[index] > best + LEAST_GAIN && region.fits(row, candidates.get(index), design)) {
        best = values[index];
        design[row] = candidates.get(index);
      }
    }
    return best;
  }

  /** Tries values that one row cannot take unless others move too. */
  private double together(
      double[][] design,
      double value,
      double mostWork,
      BiFunction<Integer, Integer, double[]> values) {
    double best = value;
    for (int row = 0; row < design.length; row++) {
      for (int index = 0; index < region.limits().size() && design[row].length > 0; index++) {
        for (double wanted : values.apply(row, index)) {
          if (row > 0 && score.work() > mostWork) {
            return best;
          }
          Optional<double[][]> trial = places.pushed(design, row, index, wanted);
          // A projection compares all pairs of rows, in some tens of rounds at most.
          score.charge(30.0 * design.length * design.length);
          double found = trial.map(score::of).orElse(Double.NEGATIVE_INFINITY);
          if (found > best + LEAST_GAIN) {
            best = found;
            System.arraycopy(trial.orElseThrow(), 0, design, 0, design.length);
          }
        }
      }
    }
    return best;
  }

  private double[] batchValues(double[][] design, int row, int index) {
    return leadsBatch(design, row, index) ? places.grid(row, index, SHARED_POINTS) : new double[0];
  }

  private double[] blocked(double[][] design, int row, int index, double share) {
    int column = region.limits().get(index).variable();
    double[] values = places.beside(row, design[row], index, share);
    if (region.isShared(row, column)) {
      return leadsBatch(design, row, index) ? values : new double[0];
    }
    return Arrays.stream(values)
        .filter(
            value -> {
              double[] place = design[row].clone();
              place[column] = value;
              return !region.fits(row, place, design);
            })
        .toArray();
  }

  private boolean leadsBatch(double[][] design, int row, int index) {
    int column = region.limits().get(index).variable();
    return region.isShared(row, column)
        && IntStream.range(0, row)
            .noneMatch(other -> design[other].length > 0 && region.kind(other) == region.kind(row));
  }
}
