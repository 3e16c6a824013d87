package org.bed.knime.core.design.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.support.Vectors;

/** For each kind of row, places from all over the region, and designs that are made of them. */
public final class Pools {
  /** Rows that each have a kind of their own still get a choice. */
  private static final int LEAST_EACH = 16;

  /** Backtracking gives up after comparing so many pairs of rows, in about a tenth of a second. */
  private static final double MOST_PAIRS = 2e7;

  private final Region region;
  private final Places places;
  private final Map<Integer, double[][]> byKind = new TreeMap<>();

  /** Scatters about so many places in all. */
  public Pools(Region region, int count, Seed seed) {
    this.region = region;
    this.places = new Places(region);
    int[] kinds = Vectors.indices(region.rows(), row -> region.kind(row) == row);
    for (int kind : kinds) {
      byKind.put(
          kind, places.scatter(kind, Math.max(LEAST_EACH, count / kinds.length), seed.child(kind)));
    }
  }

  /** The region that the places lie in. */
  public Region region() {
    return region;
  }

  /** The places of all kinds of row. */
  public List<double[]> all() {
    return byKind.values().stream().flatMap(Arrays::stream).toList();
  }

  /** The places for one row of a design, with the values that it shares with the other rows. */
  public List<double[]> of(int row, double[][] design) {
    return region.shared().isEmpty()
        ? Arrays.asList(own(row))
        : Arrays.stream(own(row))
            .flatMap(place -> places.joined(row, place, design).stream())
            .toList();
  }

  /** The design with the given rows moved at random; empty if one of them finds no room. */
  public Optional<double[][]> redrawn(double[][] design, int[] rows, SplittableRandom random) {
    double[][] next = design.clone();
    Arrays.stream(rows).forEach(row -> next[row] = Region.VACANT);
    for (int row : rows) {
      double[][] own = own(row);
      int first = random.nextInt(Math.max(1, own.length));
      for (int tried = 0; tried < own.length && next[row].length == 0; tried++) {
        next[row] = fitted(row, own[(first + tried) % own.length], next);
      }
      if (next[row].length == 0 && !region.hasAnyCount()) {
        return Optional.empty();
      }
    }
    return Optional.of(next);
  }

  /**
   * A design whose first rows take the earliest places in some order that leave room for the rest,
   * found by backtracking.
   */
  Optional<double[][]> packed(int rows, Comparator<double[]> order) {
    Map<Integer, double[][]> sorted = new HashMap<>();
    double[][] design = new double[region.rows()][];
    Arrays.fill(design, Region.VACANT);
    int[] next = new int[rows + 1];
    int row = 0;
    double tries = Math.max(MOST_PAIRS / design.length, 4.0 * rows);
    while (row >= 0 && row < rows && tries-- > 0) {
      double[][] own =
          sorted.computeIfAbsent(
              region.kind(row),
              kind -> Arrays.stream(own(kind)).sorted(order).toArray(double[][]::new));
      design[row] = next[row] < own.length ? fitted(row, own[next[row]], design) : Region.VACANT;
      if (design[row].length > 0) {
        // Rows of one kind can trade places, so only one of their orders is tried.
        boolean alike = row + 1 < rows && region.kind(row + 1) == region.kind(row);
        next[row + 1] = alike ? next[row] : 0;
        next[row++]++;
      } else if (next[row]++ >= own.length) {
        row--;
      }
    }
    return row == rows ? Optional.of(design) : Optional.empty();
  }

  private double[] fitted(int row, double[] place, double[][] design) {
    return places
        .joined(row, place, design)
        .filter(joined -> region.fits(row, joined, design))
        .orElse(Region.VACANT);
  }

  private double[][] own(int row) {
    return byKind.getOrDefault(region.kind(row), new double[0][]);
  }
}
