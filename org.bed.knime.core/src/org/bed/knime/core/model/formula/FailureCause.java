package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.Node.NONE;

import org.bed.knime.core.support.Numbers;

/** Finds the operation that made a formula's result infinite or not a number. */
final class FailureCause {
  private FailureCause() {}

  /**
   * Words such as {@code the formula takes log(-2), which is not a number}.
   *
   * @param values room for every node's value, with those of the inputs in place
   */
  static String explain(Graph graph, int result, double[] values) {
    for (int at = 0; at <= result; at++) {
      Node node = graph.node(at);
      if (graph.isConstant(at)) {
        values[at] = node.value();
      } else if (node.operation() != Operation.INPUT) {
        double second = node.second() == NONE ? 0 : values[node.second()];
        values[at] = ArrayLoops.single(node.operation(), values[node.first()], second);
      }
    }
    int culprit = result;
    for (int next = result; next != NONE; next = badOperand(graph.node(culprit), values)) {
      culprit = next;
    }
    Node node = graph.node(culprit);
    String outcome = Double.isNaN(values[culprit]) ? "not a number" : "infinite";
    if (node.first() == NONE) {
      return (graph.isConstant(culprit) ? "a constant part" : "an input")
          + " of the formula is "
          + outcome;
    }
    String first = Numbers.brief(values[node.first()]);
    String spelling = node.operation().spelling();
    String taken =
        node.second() == NONE
            ? spelling + "(" + first + ")"
            : "(" + first + ") " + spelling + " (" + Numbers.brief(values[node.second()]) + ")";
    return "the formula takes " + taken + ", which is " + outcome;
  }

  private static int badOperand(Node node, double[] values) {
    for (int operand : new int[] {node.first(), node.second()}) {
      if (operand != NONE && !Double.isFinite(values[operand])) {
        return operand;
      }
    }
    return NONE;
  }
}
