package org.bed.knime.core.eig;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sharp experiments, several modes, failed runs and awkward numbers. */
class HardProblemsTest {
  private static Run eig(String formula, double noise, String priors, String design) {
    return Run.of("eig")
        .formula(formula, noise)
        .priors(priors)
        .table("design", design)
        .samples(1024, 512);
  }

  /** What the square of a standard normal teaches when the noise is negligible. */
  private static double ofSquare(double noise) {
    // The entropy of χ² with one degree of freedom, less that of the noise.
    return 0.78375711 - Math.log(noise * Math.sqrt(2 * Math.PI * Math.E));
  }

  @Test
  void twoModesAreNotMistakenForOne() {
    Run.assertEig(ofSquare(1e-7), eig("a^2*x", 1e-7, "a,normal,0,1", "x|1").result());
  }

  @Test
  void norAreEightInThreeDimensions() {
    Run.assertEig(
        3 * ofSquare(1e-6),
        eig(
                "a^2*u + b^2*v + c^2*w",
                1e-6,
                "a,normal,0,1|b,normal,0,1|c,normal,0,1",
                "u,v,w|1,0,0|0,1,0|0,0,1")
            .samples(512, 512)
            .set("budget", 1e8)
            .result());
  }

  @Test
  void norAreThoseOfAWave() {
    Run.assertEig(
        Quadrature.eig(t -> Math.sin(30 * t), 0.005, 0),
        eig("sin(t*x)", 0.005, "t,uniform,,,0,1", "x|30").result());
  }

  /** The sum of two squared standard normals is exponential, with the entropy 1 + log 2. */
  @Test
  void aPosteriorThatIsAThinRingIsReachedOrDoubted() {
    DoubleUnaryOperator eig = noise -> 1 + Math.log(2 / noise / Math.sqrt(2 * Math.PI * Math.E));
    Run run = eig("(a^2 + b^2)*x", 1e-3, "a,normal,0,1|b,normal,0,1", "x|1");
    Run.assertEig(eig.applyAsDouble(1e-3), run.result());
    assertEquals(
        "false",
        run.formula("(a^2 + b^2)*x", 1e-7)
            .samples(128, 128)
            .output("estimate")
            .require("reliable")
            .text(0));
    run.assertWarned("thin and curved");
  }

  /** Each sum is triangular. Scaling a sharp reading by u adds log u, so the gradient is 1. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void curvedRidgesAreFollowed(int repeats) {
    String priors =
        Stream.of("a", "b", "c", "d")
            .map(name -> name + ",uniform,,,0,1")
            .collect(Collectors.joining("|"));
    StepResult result =
        eig(
                "(a + b)*u + (c + d)*v",
                1e-3 * Math.sqrt(repeats),
                priors,
                "u,v" + "|1,0|0,1".repeat(repeats))
            .limits("u,0,1")
            .samples(2048, 64)
            .result();
    Run.assertEig(
        2 * Quadrature.eig(t -> t < 0.5 ? Math.sqrt(2 * t) : 2 - Math.sqrt(2 - 2 * t), 1e-3, 0),
        result);
    Run.assertGradient(1.0 / repeats, 0, result);
  }

  @Test
  void theSharpOutcomesThatABudgetReachesStandForTheRest() {
    StepResult result =
        eig("a*x + b + 1e-8*sin(3*a)", 1e-4, "a,normal,0,1|b,normal,0,1", "x|0|2")
            .samples(4096, 64)
            .set("budget", 100_000)
            .result();
    Run.assertEig(Math.log(2e8), result);
    assertTrue(result.table("estimate").numbers("model_runs")[0] <= 100_000);
  }

  @Test
  void noiseAMillionTimesBelowThePriorsSpread() {
    StepResult result =
        eig("a*x + b + 1e-10*sin(3*a)", 1e-6, "a,normal,0,1|b,normal,0,1", "x|0|2")
            .limits("x,0,3")
            .result();
    Run.assertEig(Math.log(2e12), result);
    Run.assertGradient(0.5, 1, result);
  }

  @Test
  void withoutABudgetForSharpOutcomesTheAnswerSaysSo() {
    Run run =
        eig("a*x + b + 1e-8*sin(3*a)", 1e-4, "a,normal,0,1|b,normal,0,1", "x|0|2")
            .set("budget", 4500);
    Table estimate = run.output("estimate");

    assertEquals("false", estimate.require("reliable").text(0));
    assertBoundsHold(Math.log(2e8), estimate);
    assertEquals(Math.log(2e8), estimate.numbers("eig")[0], 2 * estimate.numbers("std_error")[0]);
    run.assertWarned("Raise budget");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theBoundsOfADoubtedRingHoldTheTruth(int seed) {
    Table estimate =
        eig("(a^2 + b^2)*x", 1e-7, "a,normal,0,1|b,normal,0,1", "x|1")
            .samples(64, 64)
            .set("seed", seed)
            .output("estimate");

    assertEquals("false", estimate.require("reliable").text(0));
    assertBoundsHold(1 + Math.log(2 / 1e-7 / Math.sqrt(2 * Math.PI * Math.E)), estimate);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 1000, 16_384})
  void theBudgetIsTheMostRuns(int budget) {
    Table estimate =
        eig("a*x + b + 1e-6*sin(3*a)", 0.01, "a,normal,0,1|b,normal,0,1", "x|0|2")
            .samples(4096, 1024)
            .set("budget", budget)
            .output("estimate");

    assertTrue(estimate.numbers("model_runs")[0] <= budget);
    assertEquals(
        0.5 * Math.log(1 + 6e4 + 4e8),
        estimate.numbers("eig")[0],
        3 * estimate.numbers("std_error")[0]);
  }

  /** An upper bound that is absent is NaN, which no comparison faults. */
  private static void assertBoundsHold(double truth, Table estimate) {
    assertTrue(estimate.numbers("lower")[0] < truth);
    assertFalse(estimate.optionalNumbers("upper")[0] < truth);
  }

  @Test
  void thePapersWeightsAreDoubtedWhereTheyAreWrong() {
    Run run =
        eig("exp(a*x)", 0.3, "a,normal,0,1", "x|1")
            .limits("x,0,2")
            .set("weights", "paper")
            .set("groups", 1)
            .samples(4096, 4096);
    assertEquals("false", run.output("estimate").require("reliable").text(0));
    run.assertWarned("weights to exact");
  }

  @Test
  void samplingStopsAtTheWantedAccuracyOrSaysWhyNot() {
    Run run = eig("a*x + 5e-5*sin(3*a)", 0.5, "a,normal,0,1", "x|1").set("accuracy", 0.02);
    double runsForRough = run.output("estimate").numbers("model_runs")[0];
    StepResult fine = run.set("accuracy", 0.002).result();
    Run.assertEig(0.5 * Math.log(5), fine);
    assertTrue(fine.table("estimate").numbers("std_error")[0] <= 0.002);
    assertTrue(fine.table("estimate").numbers("model_runs")[0] > 2 * runsForRough);
    assertTrue(
        run.set("accuracy", 1e-6).set("budget", 20_000).output("estimate").numbers("model_runs")[0]
            <= 20_000);
    run.assertWarned("Raise budget");
  }

  @Test
  void failedRunsAreLeftOutAndCounted() {
    Run run = eig("sqrt(t - 0.25)*x", 0.02, "t,uniform,,,0,1", "x|1");
    Run.assertEig(Quadrature.eig(t -> Math.sqrt(0.75 * t), 0.02, 0), run.result());
    run.assertWarned("model runs failed");
    run.assertWarned("for example at t = ");
  }

  @Test
  void aModelThatNearlyAlwaysFailsIsRefusedAfterAFewRuns() {
    eig("sqrt(t - 0.97)*x", 0.02, "t,uniform,,,0,1", "x|1")
        .assertRefused("model: ", "of 64 model runs failed");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e14, 1e200})
  void aFewAbsurdlyLargeRunsDoNotSpoilTheRest(double size) {
    Table estimate =
        eig("t*x + " + size + "*max(0, min(1, 1e9*(t - 0.999)))", 0.05, "t,uniform,,,0,1", "x|1")
            .output("estimate");
    assertEquals(Quadrature.eig(t -> t, 0.05, 0), estimate.numbers("eig")[0], 0.04);
  }

  @Test
  void aBlindSensorAndAnIgnoredParameterTeachNothing() {
    Run run = eig("a*x", 0.5, "a,normal,0,1|b,uniform,,,0,1", "x|0|1");
    Run.assertEig(0.5 * Math.log(5), run.result());
    run.assertWarned("does not depend on b");
  }

  @Test
  void fewerMembersThanParameters() {
    LinearProblem problem = LinearProblem.random(60, 2, new SplittableRandom(2));
    Run.assertEig(
        problem.eig("all", 0.3, 1.1),
        problem.sampled("eig").table("design", "x|0.3|1.1").samples(1024, 40).result());
  }

  @Test
  void farMoreMeasurementsThanMembers() {
    Table estimate =
        eig("a*x + 5e-4*sin(3*a)", 5, "a,normal,0,1", "x" + "|1".repeat(3000))
            .samples(128, 64)
            .output("estimate");
    assertEquals(
        0.5 * Math.log(1 + 3000 / 25.0),
        estimate.numbers("eig")[0],
        3 * estimate.numbers("std_error")[0]);
    assertTrue(estimate.numbers("std_error")[0] < 0.15);
  }

  @Test
  void candidatesAreRankedInOneRun() {
    StepResult result =
        eig("a*x", 1, "a,normal,0,1", "Candidate,x|near,1|both,1|far,3|BOTH,2")
            .limits("x,0,3")
            .result();
    Table estimate = result.table("estimate");
    assertEquals(
        List.of("far", "both", "near"),
        IntStream.range(0, 3).mapToObj(estimate.require("candidate")::text).toList());
    assertArrayEquals(
        new double[] {0.5 * Math.log(10), 0.5 * Math.log(6), 0.5 * Math.log(2)},
        estimate.numbers("eig"),
        0.03);
    assertArrayEquals(
        new double[] {0.3, 1 / 6.0, 2 / 6.0, 0.5},
        result.table("gradient").numbers("gradient"),
        0.02);
  }
}
