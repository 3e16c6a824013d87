package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;

/**
 * Simulation-based calibration (Talts et al. 2018): if the truth comes from the prior and the data
 * from the truth, then the truth's rank among a right belief's members is uniform.
 */
class CalibratedRanksTest {
  private static final int TRIALS = 50;
  private static final int MEMBERS = 200;

  private interface Curve {
    double at(double[] parameters, double x);
  }

  @Test
  void stronglyCorrelatedParameters() {
    assertUniform(
        "a*exp(-b*x) + c",
        (p, x) -> p[0] * Math.exp(-p[1] * x) + p[2],
        new double[][] {{1, 3}, {0.2, 1}, {-1, 1}},
        new double[] {0, 0.2, 0.4, 0.6, 0.8, 1},
        0.002);
  }

  @Test
  void manyModes() {
    assertUniform(
        "sin(a*x + b)",
        (p, x) -> Math.sin(p[0] * x + p[1]),
        new double[][] {{0, 20}, {0, 6}},
        new double[] {0.9, 2.1, 3.2, 4},
        0.15);
  }

  private static void assertUniform(
      String formula, Curve curve, double[][] ranges, double[] places, double noise) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> names = List.of("a", "b", "c").subList(0, ranges.length);
    String priors =
        IntStream.range(0, ranges.length)
            .mapToObj(
                index ->
                    names.get(index) + ",uniform,,," + ranges[index][0] + "," + ranges[index][1])
            .collect(Collectors.joining("|"));
    double[][] ranks = Vectors.zeros(ranges.length, TRIALS);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] truth =
          Arrays.stream(ranges)
              .mapToDouble(range -> random.nextDouble(range[0], range[1]))
              .toArray();
      StringBuilder rows = new StringBuilder("x,value");
      for (double x : places) {
        rows.append('|')
            .append(x)
            .append(',')
            .append(curve.at(truth, x) + noise * random.nextGaussian());
      }
      Run run =
          BeliefTest.belief(formula, noise, priors, rows.toString())
              .set("members", MEMBERS)
              .set("seed", trial);
      Table ensemble = run.output("ensemble");
      assertFalse(run.warnings().contains("could not be sampled"), run.warnings());
      for (int index = 0; index < truth.length; index++) {
        double value = truth[index];
        double below =
            Arrays.stream(ensemble.numbers(names.get(index)))
                .filter(member -> member < value)
                .count();
        ranks[index][trial] = (below + 0.5) / (MEMBERS + 1);
      }
    }
    for (double[] own : ranks) {
      // As normal scores, a bias shows in the mean, and a wrong width in the sum of squares.
      double[] scores = Arrays.stream(own).map(StandardNormal::quantile).toArray();
      assertEquals(0, Vectors.mean(scores), 3.3 / Math.sqrt(TRIALS));
      assertEquals(
          0.5, Gamma.regularizedGammaP(TRIALS / 2.0, Vectors.dot(scores, scores) / 2), 0.499);
    }
  }
}
