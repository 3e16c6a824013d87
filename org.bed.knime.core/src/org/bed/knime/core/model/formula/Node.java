package org.bed.knime.core.model.formula;

import java.util.stream.IntStream;

/**
 * One value in a {@link Graph}. Operands are the numbers of earlier nodes, or {@link #NONE}.
 *
 * @param value a constant's value, or an input's number
 */
record Node(Operation operation, int first, int second, int third, double value) {
  static final int NONE = -1;

  int[] operands() {
    return IntStream.of(first, second, third).filter(operand -> operand != NONE).toArray();
  }
}
