package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.Node.NONE;
import static org.bed.knime.core.model.formula.Operation.ADD;
import static org.bed.knime.core.model.formula.Operation.CHAIN;
import static org.bed.knime.core.model.formula.Operation.COS;
import static org.bed.knime.core.model.formula.Operation.DIVIDE;
import static org.bed.knime.core.model.formula.Operation.EXP;
import static org.bed.knime.core.model.formula.Operation.LOG;
import static org.bed.knime.core.model.formula.Operation.MULTIPLY;
import static org.bed.knime.core.model.formula.Operation.NEGATE;
import static org.bed.knime.core.model.formula.Operation.POWER;
import static org.bed.knime.core.model.formula.Operation.SIGN;
import static org.bed.knime.core.model.formula.Operation.SIN;
import static org.bed.knime.core.model.formula.Operation.SUBTRACT;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Adds a result's derivatives to a graph, by the chain rule from the result backwards (reverse-mode
 * differentiation; Griewank and Walther 2008, chapter 3). The graph grows by a few nodes for each
 * that it had, however many derivatives are wanted.
 */
final class Derivatives {
  private final Graph graph;

  private Derivatives(Graph graph) {
    this.graph = graph;
  }

  /** The nodes that hold the derivatives of the result by each of the input nodes. */
  static int[] of(Graph graph, int result, int[] inputs) {
    Derivatives rules = new Derivatives(graph);
    BitSet varying = graph.dependingOn(inputs);
    int[] slopes = new int[graph.size()];
    Arrays.fill(slopes, NONE);
    slopes[result] = graph.constant(1);
    for (int at = result; at >= 0; at--) {
      int[] operands = {graph.node(at).first(), graph.node(at).second()};
      for (int side = 0; side < operands.length && slopes[at] != NONE; side++) {
        int operand = operands[side];
        if (operand != NONE && varying.get(operand)) {
          int term = rules.passBack(slopes[at], at, side == 0);
          slopes[operand] =
              slopes[operand] == NONE ? term : graph.apply(ADD, slopes[operand], term);
        }
      }
    }
    return Arrays.stream(inputs)
        .map(input -> slopes[input] == NONE ? graph.constant(0) : slopes[input])
        .toArray();
  }

  /** The slope by a node, times that node's derivative by one of its operands. */
  private int passBack(int slope, int at, boolean byFirst) {
    Node node = graph.node(at);
    if (node.operation() == DIVIDE) {
      // Never the square of the divisor, which underflows long before the quotient does.
      int scaled = graph.apply(CHAIN, slope, over(1, node.second()));
      return byFirst ? scaled : graph.apply(NEGATE, graph.apply(CHAIN, scaled, at));
    }
    return graph.apply(CHAIN, slope, partial(at, byFirst));
  }

  private int partial(int at, boolean byFirst) {
    Node node = graph.node(at);
    int own = byFirst ? node.first() : node.second();
    int other = byFirst ? node.second() : node.first();
    int one = graph.constant(1);
    return switch (node.operation()) {
      case ADD -> one;
      case SUBTRACT -> byFirst ? one : graph.constant(-1);
      case NEGATE -> graph.constant(-1);
      case MULTIPLY -> other;
      case POWER ->
          byFirst
              ? graph.apply(
                  CHAIN, other, graph.apply(POWER, own, graph.apply(SUBTRACT, other, one)))
              : graph.apply(CHAIN, at, graph.apply(LOG, other));
      case EXP -> at;
      case LOG -> over(1, own);
      case SQRT -> over(0.5, at);
      case ABS -> graph.apply(SIGN, own);
      case SIN -> graph.apply(COS, own);
      case COS -> graph.apply(NEGATE, graph.apply(SIN, own));
      case TAN -> graph.apply(ADD, one, square(at));
      case TANH -> graph.apply(SUBTRACT, one, square(at));
      case ERF -> times(2 / Math.sqrt(Math.PI), graph.apply(EXP, times(-1, square(own))));
      case MIN -> isAbove(other, own);
      case MAX -> isAbove(own, other);
      case CONSTANT, INPUT, DIVIDE, SIGN, CHAIN ->
          throw new IllegalStateException("No partial derivative of " + node.operation());
    };
  }

  /** 1 or 0, and a half at a tie, so that a kink has the mean of the slopes on its two sides. */
  private int isAbove(int first, int second) {
    int sign = graph.apply(SIGN, graph.apply(SUBTRACT, first, second));
    return graph.apply(ADD, graph.constant(0.5), times(0.5, sign));
  }

  private int square(int node) {
    return graph.apply(MULTIPLY, node, node);
  }

  private int times(double factor, int node) {
    return graph.apply(MULTIPLY, graph.constant(factor), node);
  }

  private int over(double numerator, int node) {
    return graph.apply(DIVIDE, graph.constant(numerator), node);
  }
}
