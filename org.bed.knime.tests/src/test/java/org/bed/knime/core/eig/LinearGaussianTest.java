package org.bed.knime.core.eig;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random linear-Gaussian problems against the closed form ½·log det of prior over posterior. */
class LinearGaussianTest {
  private static final List<String> TARGETS = List.of("all", "physical", "error");

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theInformationAndItsGradientMatchWithAndWithoutParametersIntegratedOut(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearProblem problem =
        LinearProblem.random(
            random.nextInt(2, 6), Math.pow(10, random.nextDouble(-2, 0.3)), random);
    double[] places = random.doubles(random.nextInt(1, 6), -2, 2).toArray();
    String target = TARGETS.get(seed % 3);
    StepResult result =
        problem
            .sampled("eig")
            .table("design", LinearProblem.design(places))
            .limits("x,-2,2")
            .samples(1024, 512)
            .set("target", target)
            .set("seed", seed)
            .result();
    Run.assertEig(problem.eig(target, places), result);
    for (int row = 0; row < places.length; row++) {
      Run.assertGradient(problem.slope(target, places, row), row, result);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void earlierMeasurementsLeaveOnlyTheDifference(int seed) {
    SplittableRandom random = new SplittableRandom(100 + seed);
    LinearProblem problem =
        LinearProblem.random(random.nextInt(2, 7), random.nextDouble(0.05, 0.6), random);
    double[] places = random.doubles(4, -2, 2).toArray();
    String target = TARGETS.get(seed % 3);
    StepResult result =
        problem
            .sampled("eig")
            .table("measurements", "x,value|" + places[0] + ",0.3|" + places[1] + ",0.2")
            .table("design", LinearProblem.design(places[2], places[3]))
            .limits("x,-2,2")
            .samples(1536, 512)
            .set("target", target)
            .result();
    Run.assertEig(problem.eig(target, places) - problem.eig(target, places[0], places[1]), result);
    Run.assertGradient(problem.slope(target, places, 3), 1, result);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void thePapersWeightsAreRightForALinearModel(int groups) {
    StepResult result =
        Run.of("eig")
            .formula("a*x", 1)
            .priors("a,normal,2,1")
            .table("design", "x|0.7")
            .limits("x,0,1")
            .set("weights", "paper")
            .set("groups", groups)
            .samples(4096, 4096)
            .result();
    Run.assertEig(0.5 * Math.log(1.49), result);
    Run.assertGradient(0.7 / 1.49, 0, result);
    assertEquals(4096 * (2 + groups), result.table("estimate").numbers("model_runs")[0]);
  }
}
