package org.bed.knime.core.model.pde.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.HermiteRuleFactory;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/** One of Hipparchus's Gauss rules, in plain arrays for inner loops. The nodes rise. */
public final class GaussRule {
  // Not through GaussIntegratorFactory, which takes 0.3 s to set up its high-precision arithmetic.
  private static final LegendreRuleFactory LEGENDRE = new LegendreRuleFactory();
  private static final Map<Integer, GaussRule> KNOWN = new ConcurrentHashMap<>();

  public final double[] nodes;
  public final double[] weights;

  private GaussRule(GaussIntegrator rule, double stretch) {
    int size = rule.getNumberOfPoints();
    nodes = IntStream.range(0, size).mapToDouble(at -> stretch * rule.getPoint(at)).toArray();
    weights = IntStream.range(0, size).mapToDouble(at -> stretch * rule.getWeight(at)).toArray();
  }

  /** Gauss-Legendre quadrature on −1 to 1. */
  public static GaussRule legendre(int size) {
    return KNOWN.computeIfAbsent(
        size, points -> new GaussRule(new GaussIntegrator(LEGENDRE.getRule(points)), 1));
  }

  /** Gauss-Hermite quadrature against exp(−x²/2). */
  public static GaussRule hermite(int size) {
    return new GaussRule(new GaussIntegrator(new HermiteRuleFactory().getRule(size)), Math.sqrt(2));
  }
}
