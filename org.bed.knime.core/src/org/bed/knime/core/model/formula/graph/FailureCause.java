package org.bed.knime.core.model.formula.graph;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import org.bed.knime.core.support.Numbers;

/** Finds the operation that made a formula's result infinite or not a number. */
public final class FailureCause {
  private FailureCause() {}

  /**
   * Words such as {@code the formula takes log(-2), which is not a number}.
   *
   * @param values room for every node's value, with those of the inputs in place
   */
  public static String explain(Graph graph, int result, double[] values) {
    evaluate(graph, values);
    return describe(graph, result, values);
  }

  /** Fills in the value of every node from those of the inputs. */
  public static void evaluate(Graph graph, double[] values) {
    for (int at = 0; at < values.length; at++) {
      if (!graph.isInput(at)) {
        values[at] = graph.value(at, operand -> values[operand]);
      }
    }
  }

  private static String describe(Graph graph, int result, double[] values) {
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

  /** The operand whose value a selection passes on. */
  private static int source(Node selection, double[] values) {
    double test = values[selection.first()];
    if (Double.isNaN(test)) {
      return selection.first();
    }
    return test != 0 ? selection.second() : selection.third();
  }

  private static int badOperand(Node node, double[] values) {
    if (node.operation() == Operation.SELECT) {
      return source(node, values);
    }
    for (int operand : node.arguments()) {
      if (!Double.isFinite(values[operand])) {
        return operand;
      }
    }
    return NONE;
  }
}
