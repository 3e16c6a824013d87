package org.bed.knime.core.model.pde.equation;

import java.util.ArrayList;
import java.util.List;

/**
 * ∂u/∂t = D∇²u − v(t)·∇u − decay·u + S on a rectangle, with u = 0 at the start and zero normal
 * derivative on the walls.
 *
 * @param domain where the walls are
 * @param shape the form of the source S
 * @param corrected whether the network's output is added to S
 * @param numbers a value for each of {@link #names}
 */
public record PdeProblem(
    Domain domain, SourceShape shape, boolean corrected, List<Double> numbers) {
  public static final int FIRST_WEIGHT = Quantity.values().length;
  public static final int NUMBERS = FIRST_WEIGHT + Network.WEIGHTS;

  /** Keeps a copy of the numbers. */
  public PdeProblem {
    numbers = List.copyOf(numbers);
    if (numbers.size() != NUMBERS) {
      throw new IllegalArgumentException("Expected " + NUMBERS + " numbers: " + numbers);
    }
  }

  /** The names of the numbers: each {@link Quantity}, then the network's weights w1 to w37. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      names.add(quantity.key());
    }
    for (int weight = 1; weight <= Network.WEIGHTS; weight++) {
      names.add("w" + weight);
    }
    return names;
  }
}
