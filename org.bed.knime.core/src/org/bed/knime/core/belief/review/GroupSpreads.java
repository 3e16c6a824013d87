package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Provenance.Covariate;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Tests whether the residuals' sizes differ by a column, or by the predicted value.
 *
 * @param leverages the share of each residual's variance that fitting has taken away
 */
record GroupSpreads(Scores scores, double[] leverages) {
  /** Noises that differ by less than this factor are no reason to change a model. */
  private static final double DIFFERENT = 1.5;

  /** Nor is a weaker correlation of size with size. */
  private static final double CORRELATED = 0.2;

  /** The fewest degrees of freedom for which Bartlett's approximation holds far into its tail. */
  private static final double FEWEST = 2;

  /** So many strengths of a trend are tried, to place the best within a few percent. */
  private static final int STRENGTHS = 100;

  /** The logarithm of the largest factor by which a trend may change the noise. */
  private static final double STEEPEST = 8;

  private static final String REMEDY =
      " So precise readings count for too little, and noisy ones for too much. Give each reading"
          + " its own noise in a column sd. If they are readings of different things, make those the model's responses.";

  /** Every test of a column. The scores of counts have no one spread, so none applies to them. */
  List<Finding> findings() {
    List<Finding> found = new ArrayList<>();
    if (scores.noise().family().counts()) {
      return found;
    }
    for (Covariate column : scores.columns()) {
      between(column).ifPresent(found::add);
      if (column.coding().words().isEmpty() && isExact(scores.known(column))) {
        along(column).ifPresent(found::add);
      }
    }
    return found;
  }

  /** Beside a bound, the other readings are cut off, which narrows them. */
  private boolean isExact(int[] rows) {
    return Arrays.stream(rows).allMatch(row -> scores.data().sides()[row] == 0);
  }

  private double freedom(int[] rows) {
    return rows.length - Vectors.sum(Vectors.select(leverages, rows));
  }

  private double variance(int[] rows) {
    double[] own = Vectors.select(scores.values(), rows);
    return Vectors.dot(own, own) / freedom(rows);
  }

  /** Bartlett's test. Readings that all match exactly were set, not read, and are left out. */
  private Optional<Finding> between(Covariate column) {
    List<int[]> groups =
        scores.groups(column).stream()
            .filter(rows -> isExact(rows) && freedom(rows) >= FEWEST && variance(rows) > 1e-16)
            .toList();
    if (groups.size() < 2) {
      return Optional.empty();
    }
    double[] freedoms = groups.stream().mapToDouble(this::freedom).toArray();
    double[] variances = groups.stream().mapToDouble(this::variance).toArray();
    double all = Vectors.sum(freedoms);
    double twice =
        all * Math.log(Vectors.dot(freedoms, variances) / all)
            - Vectors.dot(freedoms, Arrays.stream(variances).map(Math::log).toArray());
    int numbers = groups.size() - 1;
    double correction =
        1 + (Arrays.stream(freedoms).map(each -> 1 / each).sum() - 1 / all) / (3 * numbers);
    int[] order = Vectors.descending(variances);
    boolean matters = variances[order[0]] > DIFFERENT * DIFFERENT * variances[order[numbers]];
    return Optional.of(
        new Finding(
            column.name(),
            matters
                ? RegularizedGamma.Q.value(0.5 * numbers, 0.5 * Math.max(0, twice) / correction)
                : 1,
            0.5 * twice - numbers,
            "The residuals' sizes differ by "
                + column.name()
                + ": the noise is about "
                + describe(column, groups.get(order[numbers]))
                + " and "
                + describe(column, groups.get(order[0]))
                + "."
                + REMEDY));
  }

  private String describe(Covariate column, int[] rows) {
    String value = column.coding().text(column.values()[rows[0]]);
    return Numbers.brief(Math.sqrt(variance(rows)) * scores.typicalSd(rows), 2)
        + " for "
        + (column.coding().isCategory() ? Names.quote(value) : value);
  }

  /** Spearman's rank correlation of the sizes with a column, either way. */
  private Optional<Finding> along(Covariate column) {
    int[] rows = scores.rows(row -> Double.isFinite(column.values()[row]) && leverages[row] < 0.9);
    double[] ranks = ranks(Vectors.select(column.values(), rows));
    double correlation = correlation(rows, ranks, leverages);
    if (!(Math.abs(correlation) > CORRELATED)) {
      return Optional.of(new Finding(column.name(), 1, 0, ""));
    }
    Shape best =
        best(
            rows,
            strength ->
                Arrays.stream(ranks)
                    .map(rank -> Math.exp(Math.signum(correlation) * strength * rank))
                    .toArray());
    int[] order = Vectors.descending(ranks);
    int lowest = order[rows.length - 1];
    double unit = scores.typicalSd(rows);
    return Optional.of(
        new Finding(
            column.name(),
            2 * chance(Math.abs(correlation), rows.length),
            best.gain(),
            "The residuals' sizes change along "
                + column.name()
                + ": the noise goes from about "
                + Numbers.brief(unit * best.sds()[lowest], 2)
                + " at "
                + column.coding().text(column.values()[rows[lowest]])
                + " to "
                + Numbers.brief(unit * best.sds()[order[0]], 2)
                + " at "
                + column.coding().text(column.values()[rows[order[0]]])
                + "."
                + REMEDY));
  }

  /** The same with the predicted value, for which the noise has a setting. */
  Optional<Finding> growth() {
    Family family = scores.noise().family();
    int[] rows = scores.exact();
    double[] sizes =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.abs(scores.residuals().predicted()[row]))
            .toArray();
    // Large predictions are fitted most closely, which only makes this one-sided test cautious.
    double correlation = correlation(rows, ranks(sizes), new double[leverages.length]);
    if ((family != Family.NORMAL && family != Family.STUDENT) || !(correlation > CORRELATED)) {
      return Optional.empty();
    }
    double largest = sizes[Vectors.argMax(sizes)];
    Shape best =
        best(
            rows,
            strength ->
                Arrays.stream(sizes)
                    .map(size -> Math.hypot(1, Math.expm1(strength) * size / largest))
                    .toArray());
    double misses =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.pow(scores.values()[row] * scores.residuals().sds()[row], 2))
            .sum();
    return Optional.of(
        new Finding(
            "",
            chance(correlation, rows.length),
            best.gain(),
            "The residuals grow with the predicted value, so large readings count for too much. The"
                + " measurements suggest noise_relative = "
                + Numbers.brief(Math.sqrt(misses / Vectors.dot(sizes, sizes)), 2)
                + " with a smaller noise_sd, or noise = lognormal."));
  }

  /** The sd of each score, and what it gains over one sd for all. */
  private record Shape(double[] sds, double gain) {}

  /** The most likely of some shapes, which are given up to a factor by their strength. */
  private Shape best(int[] rows, DoubleFunction<double[]> shapes) {
    double[] own = Vectors.select(scores.values(), rows);
    Shape best = new Shape(own, Double.NEGATIVE_INFINITY);
    for (int step = 0; step <= STRENGTHS; step++) {
      double[] shape = shapes.apply(STEEPEST * step / STRENGTHS);
      double squares = 0;
      double logs = 0;
      for (int row = 0; row < own.length; row++) {
        squares += own[row] * own[row] / (shape[row] * shape[row]);
        logs += Math.log(shape[row]);
      }
      double gain = 0.5 * own.length * Math.log(Vectors.dot(own, own) / squares) - logs - 1;
      if (gain > best.gain()) {
        best =
            new Shape(
                Vectors.plus(new double[own.length], Math.sqrt(squares / own.length), shape), gain);
      }
    }
    return best;
  }

  private double correlation(int[] rows, double[] ranks, double[] fitted) {
    double[] sizes =
        ranks(
            Arrays.stream(rows)
                .mapToDouble(
                    row ->
                        Math.abs(scores.values()[row]) / Math.sqrt(Math.max(0.1, 1 - fitted[row])))
                .toArray());
    return Vectors.dot(sizes, ranks)
        / Math.sqrt(Vectors.dot(sizes, sizes) * Vectors.dot(ranks, ranks));
  }

  private static double chance(double correlation, int count) {
    return StandardNormal.below(-correlation * Math.sqrt(count - 1.0));
  }

  /** From −½ to ½. Equal values share the mean of their ranks. */
  private static double[] ranks(double[] values) {
    int[] order = Vectors.descending(values);
    double[] ranks = new double[values.length];
    int first = 0;
    for (int end = 1; end <= order.length; end++) {
      if (end == order.length || values[order[end]] != values[order[first]]) {
        for (int at = first; at < end; at++) {
          ranks[order[at]] = 0.5 - 0.5 * (first + end) / order.length;
        }
        first = end;
      }
    }
    return ranks;
  }
}
