package org.bed.knime.core.model.formula.graph;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Arithmetic as a list of nodes in which operands come first, so that nothing needs recursion.
 * Equal expressions are one node (value numbering, Cocke and Schwartz 1970), and arithmetic on
 * constants is done at once.
 */
public final class Graph {
  /** Up to here a power takes at most eight products, which cost less than one exp and log. */
  private static final int LARGEST_POWER_BY_PRODUCTS = 32;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

  private double[] table = {};

  /** A graph with the same nodes, to add to. */
  public Graph copy() {
    Graph copy = new Graph();
    copy.nodes.addAll(nodes);
    copy.numbers.putAll(numbers);
    copy.table = table;
    return copy;
  }

  /** Sets what {@link Operation#LOOKUP} reads. */
  public void setTable(double[] entries) {
    table = entries;
  }

  /** The entry of the table that is nearest to a place; NaN outside it. */
  double lookUp(double place) {
    return place > -0.5 && place < table.length - 0.5 ? table[(int) (place + 0.5)] : Double.NaN;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** The node of a number. */
  public Node node(int number) {
    return nodes.get(number);
  }

  /** The node of a fixed value. */
  public int constant(double value) {
    return add(new Node(Operation.CONSTANT, NONE, NONE, NONE, value));
  }

  /** A new input, which differs from all others. */
  public int input() {
    return add(new Node(Operation.INPUT, NONE, NONE, NONE, size()));
  }

  /** So many new inputs. */
  public int[] inputs(int count) {
    int[] inputs = new int[count];
    Arrays.setAll(inputs, index -> input());
    return inputs;
  }

  /** The node of an operation on one operand. */
  public int apply(Operation operation, int operand) {
    if (isConstant(operand) && operation != Operation.LOOKUP) {
      return constant(ArrayLoops.single(operation, node(operand).value(), 0));
    }
    if (operation == Operation.NEGATE && node(operand).operation() == Operation.NEGATE) {
      return node(operand).first();
    }
    return add(new Node(operation, operand, NONE, NONE, 0));
  }

  /** The node of an operation on two operands. */
  public int apply(Operation operation, int first, int second) {
    if (isConstant(first) && isConstant(second)) {
      return constant(ArrayLoops.single(operation, node(first).value(), node(second).value()));
    }
    return switch (operation) {
      case POWER -> power(first, second);
      case MULTIPLY, CHAIN -> product(operation, first, second);
      case ADD, MIN, MAX, EQUAL -> commuting(operation, first, second);
      default -> add(new Node(operation, first, second, NONE, 0));
    };
  }

  /** One of two nodes: the first where the condition is not 0. */
  public int select(int condition, int then, int otherwise) {
    if (isConstant(condition)) {
      double value = node(condition).value();
      return Double.isNaN(value) ? condition : value != 0 ? then : otherwise;
    }
    return add(new Node(Operation.SELECT, condition, then, otherwise, 0));
  }

  /** A sum, to which a constant 0 adds no node. */
  public int plus(int first, int second) {
    return is(first, 0) ? second : is(second, 0) ? first : apply(Operation.ADD, first, second);
  }

  /** A difference, to which a constant 0 adds no node. */
  public int minus(int first, int second) {
    return is(second, 0) ? first : apply(Operation.SUBTRACT, first, second);
  }

  /** A product, which is 0 if a factor is the constant 0. */
  public int times(int first, int second) {
    return is(first, 0) || is(second, 0) ? constant(0) : apply(Operation.MULTIPLY, first, second);
  }

  /** A multiple of a node. */
  public int scaled(double factor, int node) {
    return times(constant(factor), node);
  }

  /** A quotient. */
  public int over(int first, int second) {
    return apply(Operation.DIVIDE, first, second);
  }

  /** The results, made again with each node of {@code from} replaced by that of {@code to}. */
  public int[] substitute(int[] results, int[] from, int[] to) {
    int[] image = new int[size()];
    Arrays.fill(image, NONE);
    for (int index = 0; index < from.length; index++) {
      image[from[index]] = to[index];
    }
    BitSet needed = neededFor(results, node -> image[node] != NONE);
    for (int at = needed.nextSetBit(0); at >= 0; at = needed.nextSetBit(at + 1)) {
      if (image[at] == NONE) {
        image[at] = remake(at, image);
      }
    }
    return Arrays.stream(results).map(result -> image[result]).toArray();
  }

  /** A node's operation on the images of its operands. */
  public int remake(int at, int[] image) {
    Node node = node(at);
    return switch (node.arguments().length) {
      case 0 -> at;
      case 1 -> apply(node.operation(), image[node.first()]);
      case 2 -> apply(node.operation(), image[node.first()], image[node.second()]);
      default -> select(image[node.first()], image[node.second()], image[node.third()]);
    };
  }

  /**
   * A node as a function of one input, with the others at unrelated values between 1 and 2. What
   * holds there exactly is an identity, however it is written.
   */
  public DoubleUnaryOperator section(int result, int input) {
    int[] needed = neededFor(result).stream().toArray();
    return point -> {
      double[] values = new double[needed.length];
      IntToDoubleFunction known = at -> values[Arrays.binarySearch(needed, at)];
      for (int index = 0; index < needed.length; index++) {
        int at = needed[index];
        double given = at == input ? point : 1 + (Math.sqrt(at + Math.PI) % 1);
        values[index] = isInput(at) ? given : value(at, known);
      }
      return values[needed.length - 1];
    };
  }

  /** The value of a node that is no input, given those of its operands. */
  double value(int at, IntToDoubleFunction ofOperand) {
    Node node = node(at);
    if (isConstant(at)) {
      return node.value();
    }
    double first = ofOperand.applyAsDouble(node.first());
    if (node.operation() == Operation.LOOKUP) {
      return lookUp(first);
    }
    if (node.operation() == Operation.SELECT) {
      return Double.isNaN(first)
          ? first
          : ofOperand.applyAsDouble(first != 0 ? node.second() : node.third());
    }
    double second = node.second() == NONE ? 0 : ofOperand.applyAsDouble(node.second());
    return ArrayLoops.single(node.operation(), first, second);
  }

  /** The results and all that they are made from. */
  public BitSet neededFor(int... results) {
    return neededFor(results, node -> false);
  }

  /** The results and all that they are made from, not looking behind the nodes that are given. */
  public BitSet neededFor(int[] results, IntPredicate given) {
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
  public BitSet dependingOn(int... sources) {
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

  /** Whether a node has a fixed value. */
  public boolean isConstant(int number) {
    return node(number).operation() == Operation.CONSTANT;
  }

  /** Whether a node's value is given from outside. */
  public boolean isInput(int number) {
    return node(number).operation() == Operation.INPUT;
  }

  /** Whether a node is the given constant. */
  public boolean is(int number, double value) {
    return isConstant(number) && node(number).value() == value;
  }

  private int product(Operation operation, int first, int second) {
    if (is(first, 1) || is(second, 1)) {
      return is(first, 1) ? second : first;
    }
    if (is(first, -1) || is(second, -1)) {
      return apply(Operation.NEGATE, is(first, -1) ? second : first);
    }
    if (operation == Operation.CHAIN && (is(first, 0) || is(second, 0))) {
      return constant(0);
    }
    boolean ordinary = isFiniteConstant(first) || isFiniteConstant(second);
    return commuting(ordinary ? Operation.MULTIPLY : operation, first, second);
  }

  private boolean isFiniteConstant(int number) {
    return isConstant(number) && Double.isFinite(node(number).value());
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
