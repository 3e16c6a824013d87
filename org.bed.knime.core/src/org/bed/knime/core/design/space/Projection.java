package org.bed.knime.core.design.space;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.Vectors;

/**
 * Moves a whole design to a nearby permitted one, by projecting on each kind of rule in turn until
 * all hold (Bregman 1965). For ranges and a gap in one variable, that is the nearest one.
 */
record Projection(Region region) {
  /** Rows that press on each other settle by a steady factor in each round. */
  private static final int MOST_ROUNDS = 200;

  /** After these rounds, rows are parted a little too far, which ends a slow approach. */
  private static final int EXACT_ROUNDS = 10;

  /** The excess, as a share of the gap, that each later round adds. */
  private static final double EXCESS = 2e-5;

  /**
   * The design, if one is found.
   *
   * @param weights on each component's squared distance, by row and then limit
   */
  Optional<double[][]> of(double[][] design, double[] weights) {
    double[][] rows = Design.of(design).rows();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[][] before = Design.of(rows).rows();
      for (Rule.Shared rule : region.shared()) {
        share(rule, rows, weights);
      }
      for (Rule.Gap gap : region.gaps()) {
        if (!space(gap, rows, weights)) {
          part(gap, rows, gap.least() * (1 + EXCESS * Math.max(0, round - EXACT_ROUNDS)));
        }
      }
      for (int row : taken(rows, each -> true)) {
        RowProjection own = new RowProjection(region, row);
        rows[row] =
            own.of(rows[row], column -> region.isShared(row, column))
                .or(() -> own.of(rows[row], column -> false))
                .orElse(rows[row]);
      }
      if (region.permits(rows)) {
        return Optional.of(rows);
      }
      if (Arrays.deepEquals(before, rows)) {
        break;
      }
    }
    return Optional.empty();
  }

  private void share(Rule.Shared rule, double[][] rows, double[] weights) {
    int column = rule.variable();
    int[] batch = taken(rows, rule.line()::covers);
    if (index(column) < 0 || batch.length == 0) {
      return;
    }
    double first = rows[batch[0]][column];
    double offset = 0;
    double total = 0;
    Values common = Values.ANY;
    for (int row : batch) {
      double weight = weight(weights, row, column);
      offset += weight * (rows[row][column] - first);
      total += weight;
      common = common.and(region.values(row, column));
    }
    double value = common.nearest(first + offset / total);
    Arrays.stream(batch).forEach(row -> rows[row][column] = value);
  }

  /** Keeps a gap in one continuous variable exactly, and tells whether that could be done. */
  private boolean space(Rule.Gap gap, double[][] rows, double[] weights) {
    int column = gap.variables()[0];
    if (gap.variables().length > 1 || index(column) < 0 || !region.isContinuous(index(column))) {
      return false;
    }
    int[] spaced = taken(rows, gap.line()::covers);
    double[] values = Vectors.column(Vectors.select(rows, spaced), column);
    double[] own = each(spaced, row -> weight(weights, row, column));
    double[] lower = each(spaced, row -> region.values(row, column).lower());
    double[] upper = each(spaced, row -> region.values(row, column).upper());
    // If no row's range lies inside another's, the ranges' order has room if any order has.
    Optional<double[]> found =
        Stream.of(values, Vectors.plus(lower, 1, upper), upper)
            .map(keys -> Vectors.descending(Vectors.plus(new double[keys.length], -1, keys)))
            .map(order -> Spacing.nearest(values, own, lower, upper, gap.least(), order))
            .flatMap(Optional::stream)
            .findFirst();
    for (int index = 0; found.isPresent() && index < spaced.length; index++) {
      rows[spaced[index]][column] = found.get()[index];
    }
    return found.isPresent();
  }

  /** Pushes each pair that is too near apart, along the line between them. */
  private void part(Rule.Gap gap, double[][] rows, double distance) {
    int[] spaced = taken(rows, gap.line()::covers);
    int[] moving = Arrays.stream(gap.variables()).filter(column -> index(column) >= 0).toArray();
    // Rows that coincide need a direction, and any fixed one will do.
    SplittableRandom random = new Seed(0).random();
    for (int second = 1; second < spaced.length && moving.length > 0; second++) {
      for (int first = 0; first < second; first++) {
        double[] one = rows[spaced[first]];
        double[] other = rows[spaced[second]];
        if (!gap.isKept(one, other)) {
          double[] away =
              Vectors.plus(Vectors.select(other, moving), -1, Vectors.select(one, moving));
          if (Vectors.dot(away, away) == 0) {
            away = random.doubles(moving.length, -1, 1).toArray();
          }
          double factor =
              (distance - gap.distance(one, other)) / 2 / Math.sqrt(Vectors.dot(away, away));
          for (int index = 0; index < moving.length; index++) {
            one[moving[index]] -= factor * away[index];
            other[moving[index]] += factor * away[index];
          }
        }
      }
    }
  }

  private double weight(double[] weights, int row, int column) {
    return weights[row * region.limits().size() + index(column)];
  }

  /** The position of a column among the limits, or -1. */
  private int index(int column) {
    int index = region.limits().size() - 1;
    while (index >= 0 && region.limits().get(index).variable() != column) {
      index--;
    }
    return index;
  }

  private static int[] taken(double[][] rows, IntPredicate test) {
    return Vectors.indices(rows.length, row -> rows[row].length > 0 && test.test(row));
  }

  private static double[] each(int[] rows, IntToDoubleFunction value) {
    return Arrays.stream(rows).mapToDouble(value).toArray();
  }
}
