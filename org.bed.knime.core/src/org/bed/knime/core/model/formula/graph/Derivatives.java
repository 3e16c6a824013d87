package org.bed.knime.core.model.formula.graph;

import static org.bed.knime.core.model.formula.graph.Operation.CHAIN;
import static org.bed.knime.core.model.formula.graph.Operation.COS;
import static org.bed.knime.core.model.formula.graph.Operation.COSH;
import static org.bed.knime.core.model.formula.graph.Operation.EXP;
import static org.bed.knime.core.model.formula.graph.Operation.LOG;
import static org.bed.knime.core.model.formula.graph.Operation.NEGATE;
import static org.bed.knime.core.model.formula.graph.Operation.POWER;
import static org.bed.knime.core.model.formula.graph.Operation.SIGN;
import static org.bed.knime.core.model.formula.graph.Operation.SIN;
import static org.bed.knime.core.model.formula.graph.Operation.SINH;
import static org.bed.knime.core.model.formula.graph.Operation.SQRT;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Adds derivatives to a graph by the chain rule, in reverse or in forward mode (Griewank and
 * Walther 2008, chapter 3). Each call adds a few nodes for each one that it passes.
 */
public final class Derivatives {
  private final Graph graph;
  private final int zero;
  private final int one;

  /** For the graph, which is added to. */
  public Derivatives(Graph graph) {
    this.graph = graph;
    this.zero = graph.constant(0);
    this.one = graph.constant(1);
  }

  /** The derivatives of one result by each of the inputs. */
  public int[] gradient(int result, int[] inputs) {
    BitSet varying = graph.dependingOn(inputs);
    int[] slopes = zeros();
    slopes[result] = one;
    for (int at = result; at >= 0; at--) {
      int[] arguments = graph.node(at).arguments();
      for (int side = 0; side < arguments.length && slopes[at] != zero; side++) {
        int operand = arguments[side];
        if (varying.get(operand)) {
          slopes[operand] = graph.plus(slopes[operand], chain(slopes[at], at, side));
        }
      }
    }
    return Arrays.stream(inputs).map(input -> slopes[input]).toArray();
  }

  /** How fast each result changes while some nodes change at the given speeds. */
  public int[] along(int[] results, int[] inputs, int[] speeds) {
    int[] changes = zeros();
    BitSet given = new BitSet();
    for (int index = 0; index < inputs.length; index++) {
      changes[inputs[index]] = speeds[index];
      given.set(inputs[index]);
    }
    BitSet needed = graph.neededFor(results, given::get);
    needed.andNot(given);
    for (int at = needed.nextSetBit(0); at >= 0; at = needed.nextSetBit(at + 1)) {
      int[] arguments = graph.node(at).arguments();
      for (int side = 0; side < arguments.length; side++) {
        if (changes[arguments[side]] != zero) {
          changes[at] = graph.plus(changes[at], chain(changes[arguments[side]], at, side));
        }
      }
    }
    return Arrays.stream(results).map(result -> changes[result]).toArray();
  }

  private int[] zeros() {
    int[] zeros = new int[graph.size()];
    Arrays.fill(zeros, zero);
    return zeros;
  }

  /** A factor times a node's derivative by one of its operands. */
  private int chain(int factor, int at, int side) {
    Node node = graph.node(at);
    return switch (node.operation()) {
      case SELECT ->
          side == 0
              ? zero
              : graph.select(node.first(), side == 1 ? factor : zero, side == 1 ? zero : factor);
      case DIVIDE -> {
        // Never the square of the divisor, which underflows long before the quotient does.
        int scaled = graph.apply(CHAIN, factor, over(1, node.second()));
        yield side == 0 ? scaled : graph.apply(NEGATE, graph.apply(CHAIN, scaled, at));
      }
      default -> graph.apply(CHAIN, factor, partial(at, side == 0));
    };
  }

  private int partial(int at, boolean byFirst) {
    Node node = graph.node(at);
    int own = byFirst ? node.first() : node.second();
    int other = byFirst ? node.second() : node.first();
    return switch (node.operation()) {
      case ADD, FINITE -> one;
      case SUBTRACT -> byFirst ? one : graph.constant(-1);
      case NEGATE -> graph.constant(-1);
      case MULTIPLY, CHAIN -> other;
      case POWER ->
          byFirst
              ? graph.apply(CHAIN, other, graph.apply(POWER, own, graph.minus(other, one)))
              : graph.apply(CHAIN, at, graph.apply(LOG, other));
      case EXP -> at;
      case EXPM1 -> graph.apply(EXP, own);
      case LOG -> over(1, own);
      case LOG1P -> over(1, graph.plus(one, own));
      case LOG10 -> over(1 / Math.log(10), own);
      case SQRT -> over(0.5, at);
      case ABS -> graph.apply(SIGN, own);
      case SIN -> graph.apply(COS, own);
      case COS -> graph.apply(NEGATE, graph.apply(SIN, own));
      case TAN -> graph.plus(one, square(at));
      case ASIN -> over(1, graph.apply(SQRT, graph.minus(one, square(own))));
      case ACOS -> over(-1, graph.apply(SQRT, graph.minus(one, square(own))));
      case ATAN -> over(1, graph.plus(one, square(own)));
      case ATAN2 ->
          graph.over(graph.scaled(byFirst ? 1 : -1, other), graph.plus(square(own), square(other)));
      case SINH -> graph.apply(COSH, own);
      case COSH -> graph.apply(SINH, own);
      case TANH -> graph.minus(one, square(at));
      case ERF -> bell(1, own);
      case ERFC -> bell(-1, own);
      case GAMMA -> graph.times(at, graph.apply(Operation.DIGAMMA, own));
      case LGAMMA -> graph.apply(Operation.DIGAMMA, own);
      case DIGAMMA -> graph.apply(Operation.TRIGAMMA, own);
      case MIN -> isAbove(other, own);
      case MAX -> isAbove(own, other);
      case LOOKUP, SIGN, FLOOR, LESS, AT_MOST, EQUAL -> zero;
      // Nothing takes more than two derivatives.
      case CONSTANT, INPUT, DIVIDE, SELECT, TRIGAMMA ->
          throw new IllegalStateException("No partial derivative of " + node.operation());
    };
  }

  private int bell(int sign, int node) {
    return graph.scaled(
        2 * sign / Math.sqrt(Math.PI), graph.apply(EXP, graph.apply(NEGATE, square(node))));
  }

  /** 1 or 0, and a half at a tie, so that a kink has the mean of the slopes on its two sides. */
  private int isAbove(int first, int second) {
    int sign = graph.apply(SIGN, graph.minus(first, second));
    return graph.plus(graph.constant(0.5), graph.scaled(0.5, sign));
  }

  private int square(int node) {
    return graph.times(node, node);
  }

  private int over(double numerator, int node) {
    return graph.over(graph.constant(numerator), node);
  }
}
