package org.bed.knime.core.prior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bed.knime.core.eig.Quadrature;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MarginalTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** A distribution with its mean and variance, from their textbook formulas. */
  record Case(Marginal marginal, double mean, double variance) {}

  static Stream<Case> cases() {
    double logUniformMean = 9 / Math.log(10);
    // The mean of a standard normal beyond 6 is the density there over the tail's probability.
    double farMean = 6.0758828498e-9 / 9.8658764504e-10;
    return Stream.of(
        new Case(Marginal.normal(3, 2), 3, 4),
        new Case(Marginal.normal(0, 1, 0, OPEN), Math.sqrt(2 / Math.PI), 1 - 2 / Math.PI),
        new Case(Marginal.normal(0, 1, 6, OPEN), farMean, 1 + 6 * farMean - farMean * farMean),
        new Case(Marginal.uniform(-1, 5), 2, 3),
        new Case(
            Marginal.logUniform(1, 10),
            logUniformMean,
            49.5 / Math.log(10) - logUniformMean * logUniformMean),
        new Case(
            Marginal.logNormal(1, 0.5, 0, OPEN),
            Math.exp(1.125),
            Math.expm1(0.25) * Math.exp(2.25)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void drawsHaveTheRightMoments(Case known) {
    double[][] points = Sobol.PARAMETERS.normal(Sobol.batches(1 << 16, 4), 1, new Seed(1));
    double[] values =
        Prior.of(new Parameter("a", known.marginal(), Role.PHYSICAL)).values(points, 0);
    assertEquals(known.mean(), Vectors.mean(values), 1e-3 * Math.sqrt(known.variance()));
    assertEquals(known.variance(), Vectors.variance(values), 1e-2 * known.variance());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theMapIsInvertedAndDifferentiatedAndKeepsItsBounds(Case known) {
    Marginal marginal = known.marginal();
    for (double z : new SplittableRandom(1).doubles(50, -4, 4).toArray()) {
      assertEquals(z, marginal.toStandard(marginal.fromStandard(z)), 1e-7);
      assertEquals(
          Math.log(Quadrature.slope(marginal::fromStandard, z)), marginal.logSlope(z), 1e-5);
      assertTrue(marginal.allows(marginal.fromStandard(100 * z)));
    }
  }

  @Test
  void everyBatchOfSobolPointsHasOneInEachStratum() {
    double[][] points = Sobol.NOISE.uniform(Sobol.batches(128, 2), 5, new Seed(9));
    for (int axis = 0; axis < 5; axis++) {
      double[] values = Vectors.column(points, axis);
      assertArrayEquals(
          Vectors.indices(64),
          Arrays.stream(values, 64, 128).mapToInt(value -> (int) (64 * value)).sorted().toArray());
      assertNotEquals(values[0], values[64]);
    }
  }
}
