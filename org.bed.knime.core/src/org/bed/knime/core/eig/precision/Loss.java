package org.bed.knime.core.eig.precision;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/** What it costs to act on a posterior, if a value turns out to be the true one. */
@FunctionalInterface
interface Loss {
  /** The squared distance from the posterior's mean. */
  Loss SQUARED =
      (values, shares) -> {
        double mean = Moments.of(values, shares).mean();
        return Arrays.stream(values)
            .map(value -> Double.isFinite(value) ? (value - mean) * (value - mean) : 0)
            .toArray();
      };

  /** One for any of so many answers but the most probable. */
  static Loss wrong(int answers) {
    return (values, shares) -> {
      int best = Vectors.argMax(Decision.tally(values, shares, answers));
      return Arrays.stream(values).map(value -> value == best ? 0 : 1).toArray();
    };
  }

  /** At each value, for the action that is best under weights on any scale. */
  double[] at(double[] values, double[] shares);
}
