package org.bed.knime.core.eig;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;

/** The error bars under Gaussian noise, against quadrature and closed forms. */
class CoverageTest {

  @Test
  void aCurvedModelWithOneSharpMeasurement() {
    DoubleUnaryOperator eig =
        d -> Quadrature.eig(t -> t * t * t * d * d + t * Math.exp(0.2 - d), 0.01, 0);
    Coverage.check(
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
    Coverage.check(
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
    Coverage.check(
        "linear",
        problem.sampled("eig").table("design", LinearProblem.design(places)),
        problem.eig("all", places),
        problem.slope("all", places, 0));
  }

  @Test
  void afterEarlierMeasurements() {
    LinearProblem problem = LinearProblem.random(3, 0.4, new SplittableRandom(2));
    double[] places = {1.6, 0.9, 0.2, 1.1};
    Coverage.check(
        "earlier",
        problem
            .sampled("eig")
            .table("measurements", "x,value|0.2,0.3|1.1,-0.4")
            .table("design", LinearProblem.design(1.6, 0.9)),
        problem.eig("all", places) - problem.eig("all", 0.2, 1.1),
        problem.slope("all", places, 0));
  }

  @Test
  void withATarget() {
    LinearProblem problem = LinearProblem.random(3, 0.3, new SplittableRandom(3));
    double[] places = {0.1, 0.7, 1.4};
    Coverage.check(
        "target",
        problem.sampled("eig").table("design", LinearProblem.design(places)),
        Target.PHYSICAL,
        Coverage.USUAL_BUDGET,
        problem.eig("physical", places),
        problem.slope("physical", places, 0));
  }

  @Test
  void aTargetWithThirtyErrorParameters() {
    LinearProblem problem = LinearProblem.random(31, 5, new SplittableRandom(5));
    problem.sds()[0] = 8;
    double[] places = new SplittableRandom(6).doubles(4, 0, 12).toArray();
    places[0] = 0.7;

    DoubleUnaryOperator eig =
        x ->
            -0.5
                * Math.log(
                    problem
                        .covariance(Vectors.replace(places, new int[] {0}, new double[] {x}))
                        .get(0, 0));

    Coverage.check(
        "thirty errors",
        problem.sampled("eig").table("design", LinearProblem.design(places)),
        new Target(Optional.empty(), List.of("p0")),
        Coverage.USUAL_BUDGET,
        eig.applyAsDouble(0.7),
        Quadrature.slope(eig, 0.7));
  }

  /** The product of two uniform numbers is below p with the chance p·(1 − ln p). */
  @Test
  void aThinCurvedRidge() {
    DoubleUnaryOperator product =
        share -> new BrentSolver(1e-12).solve(200, p -> p * (1 - Math.log(p)) - share, 1e-12, 1);
    DoubleUnaryOperator eig = x -> Quadrature.eig(t -> x * product.applyAsDouble(t), 0.002, 0);

    Coverage.check(
        "ridge",
        Run.of("eig")
            .formula("a*b*x", 0.002)
            .priors("a,uniform,,,0,1|b,uniform,,,0,1")
            .table("design", "x|1"),
        eig.applyAsDouble(1),
        (eig.applyAsDouble(1.02) - eig.applyAsDouble(0.98)) / 0.04);
  }

  /** Five whole waves take each value ten times, as often as half a wave takes it once. */
  @Test
  void tenSharpModes() {
    DoubleUnaryOperator eig = x -> Quadrature.eig(t -> x * Math.cos(Math.PI * t), 0.002, 0);

    Coverage.check(
        "ten modes",
        Run.of("eig")
            .formula("x*sin(10*pi*t)", 0.002)
            .priors("t,uniform,,,0,1")
            .table("design", "x|1"),
        eig.applyAsDouble(1),
        (eig.applyAsDouble(1.02) - eig.applyAsDouble(0.98)) / 0.04);
  }

  /** The few samples in a long tail have no neighbours, which a sum over outcomes must notice. */
  @Test
  void aPriorWithALongTail() {
    DoubleUnaryOperator eig =
        x -> Quadrature.eig(u -> x * Math.exp(StandardNormal.quantile(u)), 0.25, 0);
    Coverage.check(
        "long tail",
        Run.of("eig").formula("a*x", 0.25).priors("a,lognormal,0,1").table("design", "x|1"),
        eig.applyAsDouble(1),
        Quadrature.slope(eig, 1));
  }

  @Test
  void withATargetAfterEarlierMeasurementsOnASmallBudget() {
    LinearProblem problem = LinearProblem.random(3, 0.6, new SplittableRandom(4));
    double[] places = {1.6, 0.2, 1.1};
    Coverage.check(
        "target, earlier",
        problem
            .sampled("eig")
            .table("measurements", "x,value|0.2,0.3|1.1,-0.4")
            .table("design", LinearProblem.design(1.6)),
        Target.PHYSICAL,
        60_000,
        problem.eig("physical", places) - problem.eig("physical", 0.2, 1.1),
        problem.slope("physical", places, 0));
  }
}
