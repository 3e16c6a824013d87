package org.bed.knime.core.model.formula.graph;

/**
 * One value in a {@link Graph}. Operands are the numbers of earlier nodes, or {@link #NONE}.
 *
 * @param value a constant's value, or an input's number
 */
public record Node(Operation operation, int first, int second, int third, double value) {
  /** Stands for no node. */
  public static final int NONE = -1;

  /** The operands that are there. */
  public int[] operands() {
    if (second == NONE) {
      return first == NONE ? new int[0] : new int[] {first};
    }
    return third == NONE ? new int[] {first, second} : new int[] {first, second, third};
  }

  /** The operands that define its value: all but the short cut of a power. */
  public int[] arguments() {
    return operation == Operation.POWER ? new int[] {first, second} : operands();
  }
}
