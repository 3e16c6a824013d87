package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Posteriors that defeat a plain sampler, against closed forms and quadrature. */
class HardBeliefsTest {
  /** The mean and the sd of x under a density, by the midpoint rule. */
  private static double[] moments(DoubleUnaryOperator density, double from, double to) {
    double[] sums = new double[3];
    for (int index = 0; index < 20_000; index++) {
      double x = from + (index + 0.5) / 20_000 * (to - from);
      Vectors.addScaled(sums, density.applyAsDouble(x), new double[] {1, x, x * x});
    }
    double mean = sums[1] / sums[0];
    return new double[] {mean, Math.sqrt(sums[2] / sums[0] - mean * mean)};
  }

  private static void assertMoments(double[] expected, Table summary, int row) {
    assertEquals(expected[0], summary.numbers("mean")[row], 0.12 * expected[1]);
    assertEquals(expected[1], summary.numbers("sd")[row], 0.08 * expected[1]);
  }

  /** Given a·b = 2 exactly, a has its prior's density times that of b at 2/a, over a. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aThinCurvedRidgeIsFollowedToItsEnds(int seed) {
    Run run =
        BeliefTest.belief(
                "a*b + c*x",
                1e-6,
                "a,normal,1.5,0.3|b,normal,1.5,0.3|c,normal,0,1",
                "x,value|0,2|1,3")
            .set("seed", seed);
    DoubleUnaryOperator density =
        a -> Math.exp(StandardNormal.logDensity((a - 1.5) / 0.3, (2 / a - 1.5) / 0.3)) / a;
    assertMoments(moments(density, 0.3, 4), run.output("summary"), 0);
    assertEquals("", run.warnings());
  }

  /** On a sphere, with a prior that leans one way, a has the density exp(0.5·a) from −1 to 1. */
  @Test
  void aShellIsCoveredAllRound() {
    Run run =
        BeliefTest.belief(
            "(a^2 + b^2 + c^2)*x", 0.02, "a,normal,0.5,1|b,normal,0,1|c,normal,0,1", "x,value|1,1");
    assertMoments(moments(a -> Math.exp(0.5 * a), -1, 1), run.output("summary"), 0);
    assertEquals("", run.warnings());
  }

  @Test
  void whatCannotBeSampledSaysSoAndDoesNotBlameTheData() {
    Run run =
        BeliefTest.belief(
            "(a^2 + b^2 + c^2)*x", 1e-4, "a,normal,0.5,1|b,normal,0,1|c,normal,0,1", "x,value|1,1");
    run.result();
    run.assertWarned("could not be sampled");
    assertFalse(run.warnings().contains("do not fit"), run.warnings());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void oneNarrowModeAmongHundredsIsFound(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double frequency = random.nextDouble(1, 9);
    StringBuilder rows = new StringBuilder("t,value");
    for (double t : random.doubles(30, 0, 60).toArray()) {
      rows.append('|')
          .append(t)
          .append(',')
          .append(Math.sin(2 * Math.PI * frequency * t + 1) + 0.3 * random.nextGaussian());
    }
    Table summary =
        BeliefTest.belief(
                "size*sin(2*pi*f*t + phase)",
                0.3,
                "f,uniform,,,0,10|phase,uniform,,,0,6.28|size,uniform,,,0,3",
                rows.toString())
            .output("summary");
    assertEquals(frequency, summary.numbers("q025")[0], 0.005);
    assertEquals(frequency, summary.numbers("q975")[0], 0.005);
  }

  @Test
  void separateSolutionsAreNamed() {
    String answer =
        BeliefTest.belief("a^2*x", 0.01, "a,normal,0,1", "x,value|1,1").result().answer();
    assertTrue(
        answer.matches("(?s).*separate solutions: it is below -0\\.9\\d* with (49|50|51)%.*"),
        answer);
  }

  /**
   * One error that all readings share leaves their scatter about their mean to noise_sd. With a
   * vast shared_sd and a loguniform prior, its density is σ⁻ⁿ·exp(−S/2σ²).
   */
  @Test
  void tiedDrawsGiveTheNoiseItsRightSpread() {
    SplittableRandom random = new SplittableRandom(4);
    double[] values = StandardNormal.draw(140, random);
    double squares = Vectors.variance(values) * (values.length - 1);
    Table summary =
        Run.of("belief")
            .table("model", "setting,value|kind,formula|formula,a*x|shared_sd,50")
            .priors("a,normal,0,1|noise_sd,loguniform,,,0.01,100,error")
            .table(
                "measurements",
                Arrays.stream(values)
                    .mapToObj(value -> "|1," + value)
                    .collect(Collectors.joining("", "x,value", "")))
            .output("summary");
    assertMoments(new double[] {0, 1}, summary, 0);
    assertMoments(
        moments(sd -> Math.exp(-values.length * Math.log(sd) - squares / (2 * sd * sd)), 0.5, 2),
        summary,
        1);
  }
}
