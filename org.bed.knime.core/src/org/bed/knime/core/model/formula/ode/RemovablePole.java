package org.bed.knime.core.model.formula.ode;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.DoubleUnaryOperator;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Node;

/**
 * Recognises quotients such as v/(1 − exp(−v)), which are smooth where their divisor is zero. Along
 * a solution they look like c/(K + c) with a tiny K, so they are told apart beforehand: at
 * arbitrary values of all else, the divisor is zero where a factor of the numerator is.
 */
final class RemovablePole {
  /** The secant method is exact at once for a linear factor, and takes about ten for others. */
  private static final int MOST_STEPS = 30;

  /** Two zeros are the same if they differ by some tens of roundings. */
  private static final double SAME = 1e-14;

  /** What is left of a zero at 0 itself. */
  private static final double NOTHING = 1e-100;

  private RemovablePole() {}

  /** Whether a quotient has one, along any of the given inputs. */
  static boolean isIn(Graph graph, int quotient, int[] inputs) {
    int divisor = graph.node(quotient).second();
    BitSet read = graph.neededFor(divisor);
    for (int factor : factors(graph, graph.node(quotient).first())) {
      BitSet shared = graph.neededFor(factor);
      shared.and(read);
      for (int input : inputs) {
        if (shared.get(input)) {
          double root = root(graph.section(factor, input));
          DoubleUnaryOperator below = graph.section(divisor, input);
          double there = below.applyAsDouble(root);
          double beside = below.applyAsDouble(root * (1 + SAME));
          if (Math.abs(there) <= Math.abs(beside - there) + NOTHING) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static int[] factors(Graph graph, int product) {
    BitSet seen = new BitSet();
    BitSet factors = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    for (open.push(product); !open.isEmpty(); ) {
      int at = open.pop();
      Node node = graph.node(at);
      if (!seen.get(at)) {
        seen.set(at);
        switch (node.operation()) {
          case MULTIPLY -> {
            open.push(node.first());
            open.push(node.second());
          }
          case NEGATE, DIVIDE -> open.push(node.first());
          default -> factors.set(at);
        }
      }
    }
    return factors.stream().toArray();
  }

  /** Not a number if the secant method finds none. */
  private static double root(DoubleUnaryOperator function) {
    double before = 0.5;
    double atBefore = function.applyAsDouble(before);
    double now = 0.25;
    for (int step = 0; step < MOST_STEPS; step++) {
      double atNow = function.applyAsDouble(now);
      if (atNow == 0 || Math.abs(now - before) <= SAME * Math.abs(now) + NOTHING) {
        return now;
      }
      double next = now - atNow * (now - before) / (atNow - atBefore);
      before = now;
      atBefore = atNow;
      now = next;
    }
    return Double.NaN;
  }
}
