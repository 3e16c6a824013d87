package org.bed.knime.core.model.pde.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast approximation, beside the plain version that it stands for. */
class NumericsTest {
  @Test
  void tableGivesTheExponential() {
    for (double q = 0; q < NegativeExp.CUT; q += 0.00371) {
      assertEquals(Math.exp(-q), NegativeExp.exp(q), 1e-12 * Math.exp(-q));
    }
    assertEquals(0, NegativeExp.exp(Double.POSITIVE_INFINITY));
  }

  @Test
  void stencilIsExactForQuartics() {
    QuinticStencil taps = new QuinticStencil();
    for (double place = -1.5; place < 2; place += 0.125) {
      int first = taps.moveTo(place);
      double[] values =
          IntStream.range(first, first + QuinticStencil.COUNT)
              .mapToDouble(point -> Math.pow(point - 0.3, 4))
              .toArray();
      assertEquals(Math.pow(place - 0.3, 4), Vectors.dot(taps.weights, values), 1e-11);
      assertEquals(4 * Math.pow(place - 0.3, 3), Vectors.dot(taps.slopes, values), 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 28, 152})
  void gaussRuleIsExactToTwiceItsSize(int size) {
    GaussRule rule = GaussRule.legendre(size);
    double[] values = Arrays.stream(rule.nodes).map(node -> Math.pow(node, 2 * size - 2)).toArray();
    assertEquals(2.0 / (2 * size - 1), Vectors.dot(rule.weights, values), 1e-13);
  }
}
