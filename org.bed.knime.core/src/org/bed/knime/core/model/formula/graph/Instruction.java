package org.bed.knime.core.model.formula.graph;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * One loop of a {@link Routine}, on nodes or on registers. Arithmetic has further loops that take
 * one number for a whole operand, or a product with its sum, since a loop's time goes into moving
 * arrays. They round as the plain ones do.
 */
record Instruction(Loop loop, Operation operation, int first, int second, int third, int target) {
  /** With a, b and c for arrays, and s for the second operand where it is one number. */
  enum Loop {
    PLAIN,
    A_PLUS_S,
    A_MINUS_S,
    S_MINUS_A,
    A_TIMES_S,
    A_OVER_S,
    S_OVER_A,
    C_PLUS_AS,
    C_MINUS_AS,
    C_PLUS_AB,
    C_MINUS_AB
  }

  /** The loop for a node alone, given which nodes are the same for all elements. */
  static Instruction of(Node node, int target, IntPredicate isUniform) {
    boolean swapped = node.first() != NONE && isUniform.test(node.first());
    Loop loop = Loop.PLAIN;
    if (node.second() != NONE && swapped != isUniform.test(node.second())) {
      loop =
          switch (node.operation()) {
            case ADD -> Loop.A_PLUS_S;
            case SUBTRACT -> swapped ? Loop.S_MINUS_A : Loop.A_MINUS_S;
            case MULTIPLY -> Loop.A_TIMES_S;
            case DIVIDE -> swapped ? Loop.S_OVER_A : Loop.A_OVER_S;
            default -> Loop.PLAIN;
          };
    }
    return swapped && loop != Loop.PLAIN
        ? new Instruction(loop, node.operation(), node.second(), node.first(), NONE, target)
        : new Instruction(
            loop, node.operation(), node.first(), node.second(), node.third(), target);
  }

  /** This product, added to another node or subtracted from it. */
  Instruction joined(Operation sum, int other, int newTarget) {
    Loop withNumber = sum == Operation.ADD ? Loop.C_PLUS_AS : Loop.C_MINUS_AS;
    Loop withArray = sum == Operation.ADD ? Loop.C_PLUS_AB : Loop.C_MINUS_AB;
    return new Instruction(
        loop == Loop.PLAIN ? withArray : withNumber, sum, first, second, other, newTarget);
  }

  /** Whether it reads only the first element of its second operand. */
  boolean takesNumber() {
    return loop != Loop.PLAIN && loop != Loop.C_PLUS_AB && loop != Loop.C_MINUS_AB;
  }

  int[] operands() {
    return new Node(operation, first, second, third, 0).operands();
  }

  Instruction on(IntUnaryOperator register) {
    return new Instruction(
        loop,
        operation,
        register.applyAsInt(first),
        register.applyAsInt(second),
        register.applyAsInt(third),
        register.applyAsInt(target));
  }

  void run(Graph graph, double[][] registers, int size) {
    double[] a = registers[first];
    double[] b = registers[second];
    double[] c = registers[third];
    double[] out = registers[target];
    switch (loop) {
      case PLAIN -> {
        if (operation == Operation.LOOKUP) {
          for (int i = 0; i < size; i++) {
            out[i] = graph.lookUp(a[i]);
          }
        } else {
          ArrayLoops.run(operation, a, b, c, out, size);
        }
      }
      case A_PLUS_S -> shift(a, b[0], out, size);
      case A_MINUS_S -> shift(a, -b[0], out, size);
      case S_MINUS_A -> mirror(a, b[0], out, size);
      case A_TIMES_S -> scale(a, b[0], out, size);
      case A_OVER_S -> divide(a, b[0], out, size);
      case S_OVER_A -> invert(a, b[0], out, size);
      case C_PLUS_AS -> addMultiple(a, b[0], c, out, size);
      case C_MINUS_AS -> addMultiple(a, -b[0], c, out, size);
      case C_PLUS_AB -> addProduct(a, b, c, out, size);
      case C_MINUS_AB -> subtractProduct(a, b, c, out, size);
    }
  }

  private static void shift(double[] a, double s, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] + s;
    }
  }

  private static void mirror(double[] a, double s, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = s - a[i];
    }
  }

  private static void scale(double[] a, double s, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] * s;
    }
  }

  private static void divide(double[] a, double s, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] / s;
    }
  }

  private static void invert(double[] a, double s, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = s / a[i];
    }
  }

  private static void addMultiple(double[] a, double s, double[] c, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = c[i] + a[i] * s;
    }
  }

  private static void addProduct(double[] a, double[] b, double[] c, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = c[i] + a[i] * b[i];
    }
  }

  private static void subtractProduct(double[] a, double[] b, double[] c, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = c[i] - a[i] * b[i];
    }
  }
}
