package org.bed.knime.core.observation.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.math.ArrayExp;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Measurements sorted into groups that share nothing, with the distances within each group. */
public final class Layout {
  /**
   * Distances, correlations and the model's covariances take half a square each, and each factor
   * one.
   */
  private static final double NUMBERS_PER_PAIR = 3.5;

  private final Design design;
  private final boolean[] censored;
  private final List<Group> groups = new ArrayList<>();
  private final Map<Integer, Rotation> rotations = new HashMap<>();
  private volatile @Nullable Correlations correlations;
  private volatile @Nullable Factor latest;

  /**
   * Readings that share an error. Pairs are listed row by row, from the diagonal on.
   *
   * @param rows their rows, the censored ones last
   * @param exact how many are not censored
   * @param distances of each pair
   * @param modelCovariances of each pair; empty without a model error
   */
  record Group(int[] rows, int exact, double[] distances, double[] modelCovariances) {}

  private record Correlations(double scale, List<double[]> byGroup) {}

  Layout(SharedError error, Design design, double[] sides) {
    this.design = design;
    this.censored = censored(sides);
    double[][] rows = design.rows();
    Map<List<Double>, List<Integer>> byKey = new LinkedHashMap<>();
    for (int row = 0; row < rows.length; row++) {
      byKey.computeIfAbsent(error.key(rows[row]), key -> new ArrayList<>()).add(row);
    }
    double pairs = 0;
    for (List<Integer> members : byKey.values()) {
      pairs += Math.pow(members.size(), 2);
      checkSize(members.size(), pairs, "measurements");
    }
    for (List<Integer> members : byKey.values()) {
      members.sort(Comparator.comparing(row -> censored[row]));
      groups.add(group(error, rows, members.stream().mapToInt(row -> row).toArray()));
    }
  }

  /** Refuses a covariance that would take too long to factorise, or would not fit in memory. */
  static void checkSize(int rows, double pairs, String place) {
    String remedy =
        "Average neighbouring readings, or add to shared_by a column without a length, such as"
            + " day, that splits them into groups.";
    SizeLimit.SHARING_ROWS.check(rows, place, remedy);
    SizeLimit.checkMemory(NUMBERS_PER_PAIR * pairs, place, remedy);
  }

  private Group group(SharedError error, double[][] rows, int[] members) {
    double[] distances = new double[members.length * (members.length + 1) / 2];
    double[] modelCovariances = new double[error.hasModelError() ? distances.length : 0];
    int pair = 0;
    for (int first = 0; first < members.length; first++) {
      for (int second = first; second < members.length; second++, pair++) {
        distances[pair] = error.distance(rows[members[first]], rows[members[second]]);
        if (error.hasModelError()) {
          modelCovariances[pair] =
              error.modelCovariance(rows[members[first]], rows[members[second]]);
        }
      }
    }
    int exact = (int) Arrays.stream(members).filter(row -> !censored[row]).count();
    return new Group(members, exact, distances, modelCovariances);
  }

  /**
   * The factor for these sizes. Successive members with the same sizes get the same one.
   *
   * @param rotates whether to use a {@link Rotation} where one serves; its innovations then belong
   *     to no single row
   */
  public Factor factor(Sizes sizes, boolean rotates) {
    Factor factor = latest;
    if (factor == null || !factor.serves(sizes, rotates)) {
      factor = new Factor(this, groups, sizes, rotates);
      latest = factor;
    }
    return factor;
  }

  /** A group's rotation, which is made once: the scale is the same for all who ask. */
  synchronized Rotation rotation(int group, double scale) {
    return rotations.computeIfAbsent(
        group,
        key -> new Rotation(correlations(scale).get(group), groups.get(group).rows().length));
  }

  /** The multiplications that one member's own factor takes. */
  public double work() {
    return groups.stream().mapToDouble(group -> Math.pow(group.rows().length, 3) / 6).sum();
  }

  List<double[]> correlations(double scale) {
    Correlations known = correlations;
    if (known == null || known.scale() != scale) {
      known =
          new Correlations(
              scale, groups.stream().map(group -> decay(group.distances(), scale)).toList());
      correlations = known;
    }
    return known.byGroup();
  }

  /** exp(−distance/scale) for each distance. */
  static double[] decay(double[] distances, double scale) {
    int size = distances.length;
    double[] result = new double[size];
    ArrayExp.apply(
        Vectors.plus(new double[size], -1 / scale, distances), new double[size], result, size);
    return result;
  }

  boolean isOf(Design other, double[] sides) {
    return design.equals(other) && Arrays.equals(censored, censored(sides));
  }

  /** The number of entries in the groups' covariances. */
  public double pairs() {
    return groups.stream().mapToDouble(group -> Math.pow(group.rows().length, 2)).sum();
  }

  private static boolean[] censored(double[] sides) {
    boolean[] censored = new boolean[sides.length];
    for (int row = 0; row < sides.length; row++) {
      censored[row] = sides[row] != 0;
    }
    return censored;
  }
}
