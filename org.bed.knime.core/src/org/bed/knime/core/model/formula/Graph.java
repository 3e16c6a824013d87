package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.Node.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Arithmetic as a list of nodes in which operands come first, so that nothing needs recursion.
 * Equal expressions are one node (value numbering, Cocke and Schwartz 1970), and arithmetic on
 * constants is done at once.
 */
final class Graph {
  /** Up to here a power takes at most eight products, which cost less than one exp and log. */
  private static final int LARGEST_POWER_BY_PRODUCTS = 32;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

  Graph copy() {
    Graph copy = new Graph();
    copy.nodes.addAll(nodes);
    copy.numbers.putAll(numbers);
    return copy;
  }

  int size() {
    return nodes.size();
  }

  Node node(int number) {
    return nodes.get(number);
  }

  int constant(double value) {
    return add(new Node(Operation.CONSTANT, NONE, NONE, NONE, value));
  }

  int input(int number) {
    return add(new Node(Operation.INPUT, NONE, NONE, NONE, number));
  }

  int apply(Operation operation, int operand) {
    if (isConstant(operand)) {
      return constant(ArrayLoops.single(operation, node(operand).value(), 0));
    }
    if (operation == Operation.NEGATE && node(operand).operation() == Operation.NEGATE) {
      return node(operand).first();
    }
    return add(new Node(operation, operand, NONE, NONE, 0));
  }

  int apply(Operation operation, int first, int second) {
    if (isConstant(first) && isConstant(second)) {
      return constant(ArrayLoops.single(operation, node(first).value(), node(second).value()));
    }
    return switch (operation) {
      case POWER -> power(first, second);
      case MULTIPLY, CHAIN -> product(operation, first, second);
      case ADD, MIN, MAX -> commuting(operation, first, second);
      default -> add(new Node(operation, first, second, NONE, 0));
    };
  }

  /** The results and all that they are made from, not looking behind the nodes that are given. */
  BitSet neededFor(int[] results, IntPredicate given) {
    BitSet needed = new BitSet();
    for (int result : results) {
      needed.set(result);
    }
    for (int at = needed.length() - 1; at >= 0; at = needed.previousSetBit(at - 1)) {
      if (!given.test(at)) {
        for (int operand : node(at).operands()) {
          needed.set(operand);
        }
      }
    }
    return needed;
  }

  /** The given nodes and all that are made from them. */
  BitSet dependingOn(int[] sources) {
    BitSet depending = new BitSet();
    for (int source : sources) {
      depending.set(source);
    }
    for (int at = 0; at < size(); at++) {
      for (int operand : node(at).operands()) {
        if (depending.get(operand)) {
          depending.set(at);
        }
      }
    }
    return depending;
  }

  boolean isConstant(int number) {
    return node(number).operation() == Operation.CONSTANT;
  }

  private boolean is(int number, double value) {
    return isConstant(number) && node(number).value() == value;
  }

  private int product(Operation operation, int first, int second) {
    if (is(first, 1) || is(second, 1)) {
      return is(first, 1) ? second : first;
    }
    if (is(first, -1) || is(second, -1)) {
      return apply(Operation.NEGATE, is(first, -1) ? second : first);
    }
    return commuting(operation, first, second);
  }

  private int commuting(Operation operation, int first, int second) {
    return add(new Node(operation, Math.min(first, second), Math.max(first, second), NONE, 0));
  }

  private int power(int base, int exponent) {
    if (is(exponent, 0.5)) {
      return apply(Operation.SQRT, base);
    }
    if (isConstant(exponent)) {
      double times = Math.abs(node(exponent).value());
      if (times >= 1 && times <= LARGEST_POWER_BY_PRODUCTS && times == Math.rint(times)) {
        int product = repeatedProduct(base, (int) times);
        return node(exponent).value() > 0 ? product : apply(Operation.DIVIDE, constant(1), product);
      }
    }
    // As nodes of their own, the logarithm is shared between powers, hoisted, and vectorised.
    int logarithm = apply(Operation.MULTIPLY, exponent, apply(Operation.LOG, base));
    return add(new Node(Operation.POWER, base, exponent, apply(Operation.EXP, logarithm), 0));
  }

  private int repeatedProduct(int base, int times) {
    int product = base;
    for (int bit = Integer.highestOneBit(times) / 2; bit > 0; bit /= 2) {
      product = apply(Operation.MULTIPLY, product, product);
      if ((times & bit) != 0) {
        product = apply(Operation.MULTIPLY, product, base);
      }
    }
    return product;
  }

  private int add(Node node) {
    Integer known = numbers.putIfAbsent(node, nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(node);
    return nodes.size() - 1;
  }
}
