package org.bed.knime.core.model.pde;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gauss-Legendre quadrature on −1 to 1, with rising nodes. */
final class GaussRule {
  private static final Map<Integer, GaussRule> KNOWN = new ConcurrentHashMap<>();

  final double[] nodes;
  final double[] weights;

  private GaussRule(int size) {
    nodes = new double[size];
    weights = new double[size];
    for (int index = 0; index < size; index++) {
      double z = -Math.cos(Math.PI * (index + 0.75) / (size + 0.5));
      double slope = 0;
      for (int newtonStep = 0; newtonStep < 5; newtonStep++) {
        double before = 1;
        double value = z;
        for (int degree = 1; degree < size; degree++) {
          double next = ((2 * degree + 1) * z * value - degree * before) / (degree + 1);
          before = value;
          value = next;
        }
        slope = size * (z * value - before) / (z * z - 1);
        z -= value / slope;
      }
      nodes[index] = z;
      weights[index] = 2 / ((1 - z * z) * slope * slope);
    }
  }

  static GaussRule of(int size) {
    return KNOWN.computeIfAbsent(size, GaussRule::new);
  }
}
