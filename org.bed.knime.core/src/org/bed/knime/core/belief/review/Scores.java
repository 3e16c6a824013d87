package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Provenance.Covariate;
import org.bed.knime.core.observation.Residuals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * The residuals at the point that fits best, with all that is known of their readings.
 *
 * @param noise the noise at that point
 */
record Scores(
    Simulator simulator, Measurements data, double[] point, Residuals residuals, Noise noise) {
  /** One for each reading, with what readings share taken out. */
  double[] values() {
    return residuals.independent();
  }

  /** The readings that have a score, and pass a test. */
  int[] rows(IntPredicate test) {
    return Vectors.indices(data.size(), row -> Double.isFinite(values()[row]) && test.test(row));
  }

  /** The readings that are not bounds. */
  int[] exact() {
    return rows(row -> data.sides()[row] == 0);
  }

  /** The design variables. */
  List<Covariate> variables() {
    List<Covariate> variables = new ArrayList<>();
    double[][] rows = data.design().rows();
    for (String name : simulator.variables()) {
      variables.add(
          new Covariate(
              name,
              data.source().variables().coding(name),
              Vectors.column(rows, variables.size())));
    }
    return variables;
  }

  /** The design variables, and then the columns that the model does not read. */
  List<Covariate> columns() {
    List<Covariate> columns = variables();
    columns.addAll(data.source().covariates());
    return columns;
  }

  boolean isVariable(Covariate column) {
    return Names.indexOf(simulator.variables(), column.name()) >= 0;
  }

  /** The readings for which a column is filled. */
  int[] known(Covariate column) {
    return rows(row -> Double.isFinite(column.values()[row]));
  }

  /** The readings that have each value of a column. */
  List<int[]> groups(Covariate column) {
    Map<Double, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : known(column)) {
      groups.computeIfAbsent(column.values()[row] + 0.0, value -> new ArrayList<>()).add(row);
    }
    return groups.values().stream()
        .map(rows -> rows.stream().mapToInt(row -> row).toArray())
        .toList();
  }

  /** The root mean square of some readings' stated sds, on the scale on which noise is stated. */
  double typicalSd(int[] rows) {
    return Math.sqrt(
        Arrays.stream(rows)
            .mapToDouble(
                row ->
                    Math.pow(residuals.sds()[row] * noise.meanSlope(residuals.predicted()[row]), 2))
            .average()
            .orElse(Double.NaN));
  }

  /**
   * The chance that so many numbers explain as much of a sum of squares: an F test.
   *
   * @param left the degrees of freedom of the rest
   */
  double chance(double explained, int numbers, double rest, int left) {
    // Counts and bounds have scores of unequal spread, but none beyond 1, so that is assumed.
    boolean coarse =
        noise.family().counts() || Arrays.stream(data.sides()).anyMatch(side -> side != 0);
    double unexplained = Math.max(rest, coarse ? left : 0);
    return left > 0 && explained > 0
        ? RegularizedBeta.value(unexplained / (unexplained + explained), 0.5 * left, 0.5 * numbers)
        : 1;
  }
}
