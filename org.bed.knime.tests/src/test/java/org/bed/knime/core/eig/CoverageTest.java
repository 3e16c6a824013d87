package org.bed.knime.core.eig;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * Over 100 seeds, 95% intervals must hold the truth at least 90 times. The property coverage.full
 * runs it with the default sample sizes, and prints the counts.
 */
class CoverageTest {
  private static final boolean FULL = Boolean.getBoolean("coverage.full");
  private static final int SEEDS = 100;

  @Test
  void aCurvedModelWithOneSharpMeasurement() {
    DoubleUnaryOperator eig =
        d -> Quadrature.eig(t -> t * t * t * d * d + t * Math.exp(0.2 - d), 0.01, 0);
    check(
        "curved",
        Run.of("eig")
            .formula("t^3*x^2 + t*exp(-abs(0.2 - x))", 0.01)
            .priors("t,uniform,,,0,1")
            .table("design", "x|0.9"),
        eig.applyAsDouble(0.9),
        Quadrature.slope(eig, 0.9));
  }

  @Test
  void noiseThatGrowsWithTheSignal() {
    DoubleUnaryOperator eig = x -> Quadrature.eig(k -> 10 * Math.exp(-2 * k * x), 0.2, 0.15);
    check(
        "growing noise",
        Run.of("eig")
            .formula("10*exp(-k*x)", 0.2, 0.15)
            .priors("k,uniform,,,0,2")
            .table("design", "x|0.8"),
        eig.applyAsDouble(0.8),
        Quadrature.slope(eig, 0.8));
  }

  @Test
  void aLinearModelBeyondTheReachOfSharedSamples() {
    LinearProblem problem = LinearProblem.random(3, 0.05, new SplittableRandom(1));
    double[] places = {0.1, 0.7, 1.4, 1.9};
    check(
        "linear",
        problem.run("eig").table("design", LinearProblem.design(places)),
        problem.eig("all", places),
        problem.slope("all", places, 0));
  }

  @Test
  void afterEarlierMeasurements() {
    LinearProblem problem = LinearProblem.random(3, 0.4, new SplittableRandom(2));
    double[] places = {1.6, 0.9, 0.2, 1.1};
    check(
        "earlier",
        problem
            .run("eig")
            .table("measurements", "x,value|0.2,0.3|1.1,-0.4")
            .table("design", LinearProblem.design(1.6, 0.9)),
        problem.eig("all", places) - problem.eig("all", 0.2, 1.1),
        problem.slope("all", places, 0));
  }

  @Test
  void withATarget() {
    LinearProblem problem = LinearProblem.random(3, 0.3, new SplittableRandom(3));
    double[] places = {0.1, 0.7, 1.4};
    check(
        "target",
        problem.run("eig").table("design", LinearProblem.design(places)).set("target", "physical"),
        problem.eig("physical", places),
        problem.slope("physical", places, 0));
  }

  @Test
  void withATargetAfterEarlierMeasurementsOnASmallBudget() {
    LinearProblem problem = LinearProblem.random(3, 0.6, new SplittableRandom(4));
    double[] places = {1.6, 0.2, 1.1};
    check(
        "target, earlier",
        problem
            .run("eig")
            .table("measurements", "x,value|0.2,0.3|1.1,-0.4")
            .table("design", LinearProblem.design(1.6))
            .set("budget", 60_000)
            .set("target", "physical"),
        problem.eig("physical", places) - problem.eig("physical", 0.2, 1.1),
        problem.slope("physical", places, 0));
  }

  static void check(String name, Run run, double eig, double gradient) {
    run.limits("x,0,2");
    if (!FULL) {
      run.samples(256, 256);
    }
    int eigHeld = 0;
    int gradientHeld = 0;
    double squares = 0;
    double gradientSquares = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      StepResult result = run.set("seed", seed).result();
      double miss = missInErrors(result.table("estimate"), "eig", eig);
      eigHeld += miss <= 1.96 ? 1 : 0;
      double gradientMiss = missInErrors(result.table("gradient"), "gradient", gradient);
      gradientHeld += gradientMiss <= 1.96 ? 1 : 0;
      squares += miss * miss;
      gradientSquares += gradientMiss * gradientMiss;
    }
    double typical = Math.sqrt(Math.min(squares, gradientSquares) / SEEDS);
    String counts =
        String.format(
            "%s (%.3f nats): EIG held %d, gradient held %d, typical miss %.2f errors",
            name, eig, eigHeld, gradientHeld, typical);
    if (FULL) {
      System.out.println(counts);
    }
    // Right errors give a typical miss near 1. Errors twice too wide would hold the truth too, and
    // fail here.
    assertTrue(eigHeld >= 90 && gradientHeld >= 90 && typical > 0.5, counts);
  }

  private static double missInErrors(Table table, String column, double truth) {
    return Math.abs(table.numbers(column)[0] - truth) / table.numbers("std_error")[0];
  }
}
