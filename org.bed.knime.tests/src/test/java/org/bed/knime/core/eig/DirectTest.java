package org.bed.knime.core.eig;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimates that simulate no outcome, and when they stand aside. */
class DirectTest {
  private static double number(StepResult result, String table, String column) {
    return result.table(table).numbers(column)[0];
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "physical", "error"})
  void randomLinearModelsAreSolvedExactly(String target) {
    SplittableRandom random = new SplittableRandom(1);
    for (int parameters = 3; parameters < 9; parameters += 2) {
      LinearProblem problem = LinearProblem.random(parameters, 0.01, random);
      double[] places = random.doubles(5, 0, 2).toArray();
      StepResult result =
          problem
              .run("eig")
              .table("design", LinearProblem.design(places))
              .limits("x,0,2")
              .samples(256, 256)
              .set("target", target)
              .result();
      assertEquals(problem.eig(target, places), number(result, "estimate", "eig"), 1e-6);
      assertEquals(problem.slope(target, places, 0), number(result, "gradient", "gradient"), 1e-4);
    }
  }

  /** Half of the prior fails, so what is left is not Gaussian, although its signals are linear. */
  @Test
  void aLinearModelThatFailsForSomeParametersIsNotTakenForGaussian() {
    double half = Quadrature.eig(u -> StandardNormal.quantile(0.5 + u / 2), 0.1, 0);
    StepResult result =
        Run.of("eig")
            .formula("sqrt(a)^2*x", 0.1)
            .priors("a,normal,0,1")
            .table("design", "x|1")
            .result();
    assertEquals(half, number(result, "estimate", "eig"), 0.02);
  }

  @Test
  void oneReadingIsSummedToAThousandthOfANat() {
    double eig = Quadrature.eig(t -> 0.81 * t * t * t + t * Math.exp(-0.7), 0.01, 0);
    StepResult result =
        Run.of("eig")
            .formula("t^3*x^2 + t*exp(-abs(0.2 - x))", 0.01)
            .priors("t,uniform,,,0,1")
            .table("design", "x|0.9")
            .result();
    assertEquals(eig, number(result, "estimate", "eig"), 1e-3);
  }

  /** 5,120 samples cannot see past ln 5120 = 8.5 nats. */
  @Test
  void aReadingTooSharpForTheSamplesIsNotSummed() {
    Run.assertEig(
        -Math.log(1e-5 * Math.sqrt(2 * Math.PI * Math.E)),
        Run.of("eig")
            .formula("t*x", 1e-5)
            .priors("t,uniform,,,0,1")
            .table("design", "x|1")
            .result());
  }
}
