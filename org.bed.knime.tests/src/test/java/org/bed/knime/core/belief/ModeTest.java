package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The most probable value owes nothing to units, and lies within its interval. */
class ModeTest {
  private static Table summary(double unit, int seed) {
    return Run.of("belief")
        .formula("a/" + unit + "*exp(-k*" + unit + "*x)", 0.5)
        .priors(
            "a,loguniform,,,"
                + 1e-3 * unit
                + ","
                + 1e3 * unit
                + "|k,lognormal,"
                + -Math.log(unit)
                + ",2")
        .table("measurements", "x,value|1," + (1 + seed) + "|2,0.7")
        .set("seed", seed)
        .output("summary");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSummaryFollowsAParameterThatIsRescaled(int seed) {
    double unit = Math.pow(10, new SplittableRandom(seed).nextDouble(-6, 6));
    Table plain = summary(1, seed);
    Table scaled = summary(unit, seed);

    for (String column : List.of("mean", "sd", "map", "q025", "q975")) {
      assertEquals(1, scaled.numbers(column)[0] / unit / plain.numbers(column)[0], 1e-3, column);
      assertEquals(1, scaled.numbers(column)[1] * unit / plain.numbers(column)[1], 1e-3, column);
    }
  }

  /** With a lognormal prior and lognormal noise, the logarithm's posterior is normal. */
  @Test
  void aLognormalBeliefIsMostProbableAtItsMedian() {
    Table summary =
        Run.of("belief")
            .table("model", "setting,value|kind,formula|formula,a*x|noise,lognormal|noise_sd,3")
            .priors("a,lognormal,0,3")
            .table("measurements", "x,value|1," + Math.exp(2))
            .output("summary");

    assertEquals(1, Math.log(summary.numbers("map")[0]), 0.02);
  }

  @Test
  void aBeliefThatIsHighestOnABoundIsMostProbableWithinItsInterval() {
    Table summary =
        Run.of("belief")
            .formula("a*x", 0.1)
            .priors("a,uniform,,,0,1")
            .table("measurements", "x,value|1,-0.1")
            .output("summary");
    double low = summary.numbers("q025")[0];

    assertTrue(summary.numbers("map")[0] >= low);
    assertEquals(low, summary.numbers("map")[0], 0.003);
  }
}
