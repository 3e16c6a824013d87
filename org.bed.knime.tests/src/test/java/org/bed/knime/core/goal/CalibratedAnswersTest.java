package org.bed.knime.core.goal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Stated probabilities against simulated truths of a nonlinear model, whose outcomes a grid judges.
 */
class CalibratedAnswersTest {
  private static final double[] TIMES = {0.5, 1.5, 4};
  private static final double NOISE = 0.1;
  private static final int CELLS = 400;

  private static Run study(String command) {
    return Run.of(command)
        .formula("if(order == \"first\", exp(-k*t), 1/(1 + k*t))", NOISE)
        .table(
            "priors",
            "parameter,distribution,lower,upper,levels,weights|order,choice,,,first; second,0.6; 0.4|k,uniform,0.2,2");
  }

  private static double value(boolean first, double k, double t) {
    return first ? Math.exp(-k * t) : 1 / (1 + k * t);
  }

  /** Whether the order is the first, whether k is above 1, and the readings. */
  private record World(boolean first, boolean fast, double[] readings) {
    static World of(SplittableRandom random) {
      boolean first = random.nextDouble() < 0.6;
      double k = random.nextDouble(0.2, 2);
      return new World(
          first,
          k > 1,
          Arrays.stream(TIMES)
              .map(t -> value(first, k, t) + NOISE * random.nextGaussian())
              .toArray());
    }

    /** The probabilities of those two, by quadrature. */
    double[] posterior() {
      double[] sums = new double[3];
      for (int cell = 0; cell < 2 * CELLS; cell++) {
        double k = 0.2 + 1.8 * (cell % CELLS + 0.5) / CELLS;
        double squares = 0;
        for (int at = 0; at < TIMES.length; at++) {
          squares += Math.pow((readings[at] - value(cell < CELLS, k, TIMES[at])) / NOISE, 2);
        }
        double mass = (cell < CELLS ? 0.6 : 0.4) * Math.exp(-squares / 2);
        sums[0] += cell < CELLS ? mass : 0;
        sums[1] += k > 1 ? mass : 0;
        sums[2] += mass;
      }
      return new double[] {sums[0] / sums[2], sums[1] / sums[2]};
    }
  }

  @ParameterizedTest
  @CsvSource({"order, 0", "k > 1, 1"})
  void rightAfterIsTheShareOfRepeatedExperimentsThatEndRight(String question, int which) {
    SplittableRandom random = new SplittableRandom(1);
    int count = 10_000;
    double right = 0;
    double sure = 0;
    for (int repeat = 0; repeat < count; repeat++) {
      World world = World.of(random);
      double chance = world.posterior()[which];
      right += chance > 0.5 == (which == 0 ? world.first : world.fast) ? 1.0 / count : 0;
      sure += Math.max(chance, 1 - chance) >= 0.95 ? 1.0 / count : 0;
    }
    Table decision =
        study("eig").table("design", "t|0.5|1.5|4").set("decide", question).output("decision");
    assertEquals(right, decision.numbers("right_after")[0], 0.015);
    assertEquals(sure, decision.numbers("sure_after")[0], 0.025);
  }

  @Test
  void whatIsGivenAProbabilityIsTrueThatOften() {
    SplittableRandom random = new SplittableRandom(2);
    double excess = 0;
    double variance = 0;
    for (int repeat = 0; repeat < 60; repeat++) {
      World world = World.of(random);
      double[] y = world.readings;
      StepResult result =
          study("belief")
              .table("measurements", "t,value|0.5," + y[0] + "|1.5," + y[1] + "|4," + y[2])
              .set("decide", "k > 1")
              .set("seed", repeat)
              .result();
      double[] stated = {
        result.table("choices").numbers("probability")[0],
        result.table("decision").numbers("chance_now")[0]
      };
      for (int which = 0; which < 2; which++) {
        assertEquals(world.posterior()[which], stated[which], 0.015);
        double confidence = Math.max(stated[which], 1 - stated[which]);
        excess +=
            (stated[which] > 0.5 == (which == 0 ? world.first : world.fast) ? 1 : 0) - confidence;
        variance += confidence * (1 - confidence);
      }
    }
    assertTrue(
        Math.abs(excess) < 3 * Math.sqrt(variance), excess + " beside " + Math.sqrt(variance));
  }
}
