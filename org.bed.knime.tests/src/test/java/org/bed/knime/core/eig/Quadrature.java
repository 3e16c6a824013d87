package org.bed.knime.core.eig;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The information of one measurement of one parameter, by the midpoint rule in both. */
public final class Quadrature {
  private static final int PARAMETERS = 3000;
  private static final int READINGS = 3000;

  private Quadrature() {}

  /** For a prediction that is a function of a parameter which is uniform from 0 to 1. */
  public static double eig(DoubleUnaryOperator prediction, double noiseSd, double noiseRelative) {
    double[] values =
        IntStream.range(0, PARAMETERS)
            .mapToDouble(at -> prediction.applyAsDouble((at + 0.5) / PARAMETERS))
            .toArray();
    double[] sds =
        Arrays.stream(values).map(value -> Math.hypot(noiseSd, noiseRelative * value)).toArray();
    double margin = 7 * Arrays.stream(sds).max().orElseThrow();
    double low = Arrays.stream(values).min().orElseThrow() - margin;
    double step = (Arrays.stream(values).max().orElseThrow() + margin - low) / READINGS;
    double[] density = new double[READINGS];
    double noiseEntropy = 0;
    for (int at = 0; at < PARAMETERS; at++) {
      noiseEntropy += Math.log(sds[at] * Math.sqrt(2 * Math.PI * Math.E)) / PARAMETERS;
      int from = Math.max(0, (int) ((values[at] - 7 * sds[at] - low) / step));
      for (int node = from;
          node < READINGS && low + node * step < values[at] + 7 * sds[at];
          node++) {
        double z = (low + (node + 0.5) * step - values[at]) / sds[at];
        density[node] += Math.exp(-0.5 * z * z) / (sds[at] * Math.sqrt(2 * Math.PI) * PARAMETERS);
      }
    }
    return Arrays.stream(density).filter(p -> p > 0).map(p -> -p * Math.log(p) * step).sum()
        - noiseEntropy;
  }

  /** A derivative by central differences. */
  public static double slope(DoubleUnaryOperator function, double at) {
    return (function.applyAsDouble(at + 1e-4) - function.applyAsDouble(at - 1e-4)) / 2e-4;
  }
}
