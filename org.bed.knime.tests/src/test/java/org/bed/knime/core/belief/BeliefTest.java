package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.eig.LinearProblem;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeliefTest {
  static Run belief(String formula, double noise, String priors, String measurements) {
    return Run.of("belief")
        .formula(formula, noise)
        .priors(priors)
        .table("measurements", measurements);
  }

  /** Up to four parameters leave at most two physical ones, and so use the grid. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 7, 12})
  void linearProblemsMatchTheClosedForm(int parameters) {
    SplittableRandom random = new SplittableRandom(parameters);
    LinearProblem problem = LinearProblem.random(parameters, 0.1, random);
    double[] places = random.doubles(5, -2, 2).toArray();
    SimpleMatrix pull = new SimpleMatrix(parameters, 1);
    StringBuilder rows = new StringBuilder("x,value");
    for (double x : places) {
      double value = 0.1 * (problem.row(x).elementSum() / 2 + random.nextGaussian());
      pull = pull.plus(value / 0.1, problem.row(x));
      rows.append('|').append(x).append(',').append(value);
    }
    SimpleMatrix covariance = problem.covariance(places);
    Run run = problem.run("belief").table("measurements", rows.toString());
    Table summary = run.output("summary");
    for (int row = 0; row < parameters; row++) {
      double mean = covariance.mult(pull).get(row) * problem.sds()[row];
      double sd = Math.sqrt(covariance.get(row, row)) * problem.sds()[row];
      assertEquals(mean, summary.numbers("mean")[row], 0.1 * sd);
      assertEquals(mean, summary.numbers("map")[row], 0.05 * sd);
      assertEquals(sd, summary.numbers("sd")[row], 0.08 * sd);
      assertEquals(mean + 1.96 * sd, summary.numbers("q975")[row], 0.25 * sd);
    }
    assertEquals("", run.warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "|b,normal,0,1|c,normal,0,1"})
  void bothModesAreKeptInProportion(String others) {
    double[] values =
        belief("a^2*x", 0.01, "a,normal,0.3,1" + others, "x,value|1,1")
            .output("ensemble")
            .numbers("a");
    assertEquals(
        1 / (1 + Math.exp(-0.6)),
        Arrays.stream(values).filter(a -> a > 0).count() / (double) values.length,
        0.05);
  }

  /** Far past a bound, the posterior is exponential with the scale noise² over the distance. */
  @Test
  void dataThatPressOnABoundStayWithinIt() {
    Table summary = belief("a*x", 0.1, "a,uniform,,,0,1", "x,value|1,1.4").output("summary");
    // The mean distance from a cut 4 sds out is 0.2256 sds.
    assertEquals(1 - 0.02256, summary.numbers("mean")[0], 0.002);
    assertEquals(1, summary.numbers("map")[0], 0.002);
    assertTrue(summary.numbers("q975")[0] <= 1);
  }

  @Test
  void aMeasurementFarOutsideEveryPredictionIsNamedAndStillUsed() {
    Run run = belief("a*x", 0.1, "a,normal,0,1", "x,value|1,0.1|1,500|1,-0.1");
    assertEquals(50_000 / 301.0, run.output("summary").numbers("mean")[0], 0.02);
    run.assertWarned("do not fit the model");
    run.assertWarned("The worst are row 2 ");
  }

  @Test
  void aMeasurementsOwnSdWinsOverTheModels() {
    Table summary = belief("a*x", 1, "a,normal,0,1", "x,value,sd|1,2,0.5|1,0,").output("summary");
    assertEquals(8 / 6.0, summary.numbers("mean")[0], 0.02);
    assertEquals(Math.sqrt(1 / 6.0), summary.numbers("sd")[0], 0.02);
  }

  @Test
  void thousandsOfMeasurementsAreTakenIn() {
    Table summary =
        belief(
                "a*x + b",
                1,
                "a,normal,0,1|b,normal,0,1,,,error",
                "x,value" + "|1,3|-1,-1".repeat(2500))
            .output("summary");
    assertArrayEquals(new double[] {2, 1}, summary.numbers("mean"), 0.003);
    assertEquals(1 / Math.sqrt(5001), summary.numbers("sd")[0], 0.001);
  }

  @Test
  void calibrationFitsTheErrorParametersAndFixesThem() {
    Run run =
        Run.of("calibrate-discrepancy")
            .formula("a*x + exp(b)", 0.001)
            .table("measurements", "x,value|0,3|1,5");
    for (String first : List.of("a,normal,0,10", "a,fixed,2")) {
      StepResult result = run.priors(first + "|b,normal,0,1,,,error").result();
      Table calibrated = result.table("calibrated");
      assertEquals("fixed", calibrated.require("distribution").text(1));
      assertEquals(Math.log(3), calibrated.numbers("mean")[1], 1e-4);
      assertArrayEquals(new double[] {3, 5}, result.table("fit").numbers("predicted"), 1e-4);
    }
    run.priors("a,normal,0,1|b,normal,0,1").assertRefused("priors", "role error");
  }
}
