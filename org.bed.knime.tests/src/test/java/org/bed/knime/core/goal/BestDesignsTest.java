package org.bed.knime.core.goal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Designs for each goal, against exhaustive search and a published optimum. */
class BestDesignsTest {
  private static final double[] SITES = {0, 1.5, 2, 4, 5.5, 8};

  /** Every pair of sites is valued as a candidate, and the search must find one as good as any. */
  @ParameterizedTest
  @CsvSource({
    "target, at, estimate, eig, 1, 0.03",
    "quantity, at, precision, expected_sd, -1, 0.05",
    "decide, at > 3, decision, right_after, 1, 0.01",
    "decide, shape, decision, right_after, 1, 0.01",
    "detect, 1, detection, chance, 1, 0.005"
  })
  void theSearchMatchesExhaustiveSearch(
      String key, String goal, String table, String column, int sign, double tolerance) {
    Function<String, Run> study =
        command ->
            Run.of(command)
                .formula("2*exp(-(x - at)^2/if(shape == \"wide\", 6, 2))", 0.3)
                .table(
                    "priors",
                    "parameter,distribution,mean,sd,levels|at,normal,3.5,1.5|shape,choice,,,wide; narrow")
                .set(key, goal);
    StringBuilder pairs = new StringBuilder("candidate,x");
    for (int first = 0; first < SITES.length; first++) {
      for (int second = first + 1; second < SITES.length; second++) {
        String name = "|" + SITES[first] + " and " + SITES[second] + ",";
        pairs.append(name).append(SITES[first]).append(name).append(SITES[second]);
      }
    }
    Table all =
        study.apply("eig").table("design", pairs.toString()).samples(2048, 256).output(table);
    double[] chosen =
        study
            .apply("design")
            .table("sites", Table.of("sites", List.of(Column.numbers("x", SITES))))
            .set("count", 2)
            .output("design")
            .numbers("x");
    double[] figures = Vectors.plus(new double[all.rowCount()], sign, all.numbers(column));
    int own =
        Vectors.indices(
            figures.length,
            row -> all.require("candidate").text(row).equals(chosen[0] + " and " + chosen[1]))[0];
    assertEquals(figures[Vectors.argMax(figures)], figures[own], tolerance);
  }

  @ParameterizedTest
  @CsvSource({"decide, 1", "decide, 2", "decide, 3", "target, 1"})
  void rivalsAreToldApartByTheTOptimalDesign(String key, int seed) {
    double[] x =
        Run.of("design")
            .formula("a + b*x + c*x^2 + if(m == \"exp\", 4.5 - 1.5*exp(x) - 2*exp(-x), 0)", 0.1)
            .table(
                "priors",
                "parameter,distribution,mean,sd,levels|m,choice,,,quadratic; exp|a,normal,0,10|b,normal,0,10|c,normal,0,10")
            .limits("x,-1,1")
            .set(key, "m")
            .set("count", 40)
            .set("seed", seed)
            .samples(1024, 256)
            .output("design")
            .numbers("x");
    // The optimum of Atkinson and Fedorov.
    double best =
        misfit(new double[] {-1, -0.669, 0.144, 0.957}, new double[] {0.253, 0.428, 0.247, 0.072});
    double efficiency = misfit(x, Vectors.filled(40, 1.0 / 40)) / best;
    assertTrue(efficiency > 0.95 && efficiency < 1.001, efficiency + " at " + Arrays.toString(x));
  }

  /** The weighted squares that a quadratic leaves of the other rival, by Gram and Schmidt. */
  private static double misfit(double[] x, double[] weights) {
    double[][] columns = Vectors.zeros(4, x.length);
    for (int at = 0; at < x.length; at++) {
      double[] own = {1, x[at], x[at] * x[at], 4.5 - 1.5 * Math.exp(x[at]) - 2 * Math.exp(-x[at])};
      for (int column = 0; column < 4; column++) {
        columns[column][at] = Math.sqrt(weights[at]) * own[column];
      }
    }
    for (int first = 0; first < 3; first++) {
      for (int later = first + 1; later < 4; later++) {
        double[] axis = columns[first];
        Vectors.addScaled(
            columns[later], -Vectors.dot(axis, columns[later]) / Vectors.dot(axis, axis), axis);
      }
    }
    return Vectors.dot(columns[3], columns[3]);
  }

  /** The mean of the odds' logarithm would give both sensors to the two scenarios alike. */
  @Test
  void detectionIsAveragedOverScenariosAsAChance() {
    StepResult result =
        Run.of("design")
            .formula("a*exp(-(x - wind)^2*8)", 0.01)
            .priors("a,uniform,,,0,2")
            .table("sites", "x|0|2|4")
            .table("conditions", "wind,frequency|0,5|2,1|4,4")
            .set("count", 2)
            .set("detect", 0.5)
            .result();
    assertArrayEquals(new double[] {0, 4}, result.table("design").numbers("x"));
    assertEquals(0.9 * 0.75, result.table("detection").numbers("chance")[0], 0.005);
  }

  @Test
  void aDecisionIsAveragedOverScenarios() {
    Table decision =
        Run.of("eig")
            .formula("a*gain*x", 1)
            .priors("a,normal,0,1")
            .table("design", "x|1")
            .table("conditions", "gain,frequency|0.2,1|3,1")
            .set("decide", "a > 0")
            .output("decision");
    assertEquals(
        0.5 + (Math.atan(0.2) + Math.atan(3)) / (2 * Math.PI),
        decision.numbers("right_after")[0],
        0.01);
  }

  /** Two sensors that each see ±1 of a source between 0 and 4 see all of it from 1 and 3 alone. */
  @Test
  void sensorsForDetectionCoverTheRange() {
    double[] x =
        Run.of("design")
            .formula("exp(-(x - at)^2)", 0.02)
            .priors("at,uniform,,,0,4")
            .limits("x,-3,9")
            .set("count", 2)
            .set("detect", Math.exp(-1))
            .output("design")
            .numbers("x");
    assertArrayEquals(new double[] {1, 3}, x, 0.05);
  }
}
