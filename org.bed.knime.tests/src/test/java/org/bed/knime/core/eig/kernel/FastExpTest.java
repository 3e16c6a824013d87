package org.bed.knime.core.eig.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are from {@link Math#exp}. */
class FastExpTest {
  @Test
  void relativeErrorIsWithinTheStatedBound() {
    double[] arguments =
        IntStream.rangeClosed(-40_000, 40_000).mapToDouble(step -> step / 1000.0).toArray();
    double[] results = decay(arguments);
    for (int i = 0; i < arguments.length; i++) {
      double x = arguments[i];
      assertEquals(
          1, results[i] * Math.exp(x), 3e-12 * Math.pow(Math.abs(x), 5) + 1e-13, () -> "at " + x);
    }
  }

  @Test
  void fallsSteadilyToExactlyZeroWithoutSubnormalNumbers() {
    double[] results =
        decay(IntStream.range(0, 8000).mapToDouble(step -> Math.pow(1.1, step)).toArray());
    for (int i = 1; i < results.length; i++) {
      assertTrue(results[i] <= results[i - 1], "at step " + i);
      assertTrue(results[i] == 0 || results[i] * results[i] >= Double.MIN_NORMAL, "at step " + i);
    }
    assertArrayEquals(new double[3], decay(300, Double.MAX_VALUE, Double.POSITIVE_INFINITY));
  }

  private static double[] decay(double... arguments) {
    double[] results = Arrays.stream(arguments).map(x -> FastExp.SCALE * x).toArray();
    FastExp.decay(results);
    return results;
  }
}
