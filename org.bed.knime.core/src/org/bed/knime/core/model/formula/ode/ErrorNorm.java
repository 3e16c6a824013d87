package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.graph.Operation.ABS;
import static org.bed.knime.core.model.formula.graph.Operation.MAX;
import static org.bed.knime.core.model.formula.graph.Operation.MIN;
import static org.bed.knime.core.model.formula.graph.Operation.MULTIPLY;

import java.util.Arrays;
import java.util.BitSet;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.support.Vectors;

/**
 * Weighs a step's error against the size of each component, so that no tolerance has a unit. The
 * size has a floor, or a state that has died away would keep the steps short for ever. The floor is
 * a share of the state's own peak so far. A state that starts at zero has no peak yet, and borrows
 * the largest of the others, up to its <i>cap</i>. A state that only grows from itself, as a
 * population does, can do without its floor, since it comes back with the error of its trough.
 */
final class ErrorNorm {
  /** Times the usual tolerance, this is a few roundings of the peak. */
  static final double FLOOR = 1e-9;

  /**
   * In linear equations each mode that reaches the result is judged there, so the states that it
   * does not read need only be right beside their peak. That halves the steps of a drug's uptake.
   */
  private static final double FLOOR_IF_UNREAD = 0.1;

  /** A derivative is judged against its state too, as it may be zero but for rounding. */
  private static final double SHARE_OF_STATE = 0.1;

  private final Graph graph;
  private final int[] caps;
  private final int[] selfFed;
  private final int[] floors;
  private final int[] peaks;
  private final int[] newPeaks;
  private final int square;
  private final int strain;

  /** The nodes that the result or a guard reads are {@code read}. */
  ErrorNorm(AugmentedSystem system, Step step, BitSet read) {
    graph = system.graph();
    int width = system.width();
    int[] values = system.values();
    caps = graph.inputs(width);
    peaks = graph.inputs(width + system.directions().length);
    newPeaks = peaks.clone();
    int[] sizes = new int[values.length];
    for (int index = 0; index < values.length; index++) {
      // Twice the mean of the two ends, which costs less than the larger.
      sizes[index] =
          graph.plus(graph.apply(ABS, values[index]), graph.apply(ABS, step.values()[index]));
      int peak = index < width ? index : width + index / width - 1;
      newPeaks[peak] = graph.apply(MAX, newPeaks[peak], sizes[index]);
    }
    int largest = newPeaks[0];
    for (int state = 1; state < width; state++) {
      largest = graph.apply(MAX, largest, newPeaks[state]);
    }
    boolean linear = system.isLinear();
    selfFed = linear ? new int[0] : Vectors.indices(width, system::isSelfFed);
    floors = graph.inputs(selfFed.length);
    int[] weights = new int[values.length];
    int sum = graph.constant(0);
    for (int index = 0; index < values.length; index++) {
      int size = sizes[index];
      if (index < width) {
        double floor = linear && !read.get(values[index]) ? FLOOR_IF_UNREAD : FLOOR;
        int own = Arrays.binarySearch(selfFed, index);
        int share = own >= 0 ? floors[own] : graph.constant(floor);
        size = graph.plus(size, graph.times(share, newPeaks[index]));
        size = graph.plus(size, graph.scaled(FLOOR, graph.apply(MIN, caps[index], largest)));
        sizes[index] = size;
      } else {
        int block = index / width - 1;
        int input = graph.plus(graph.constant(1), graph.apply(ABS, system.directions()[block]));
        int share = graph.over(graph.constant(SHARE_OF_STATE), input);
        size = graph.plus(size, graph.times(share, sizes[index % width]));
        size = graph.plus(size, graph.scaled(FLOOR, newPeaks[width + block]));
      }
      weights[index] = graph.over(graph.constant(1), graph.plus(size, graph.constant(1e-300)));
      int ratio = graph.apply(MULTIPLY, step.errors()[index], weights[index]);
      sum = graph.plus(sum, graph.times(ratio, ratio));
    }
    sum = graph.scaled(Math.pow(2 / system.equations().tolerance(), 2), sum);
    square = graph.plus(sum, graph.times(step.excess(), step.excess()));
    strain = step.strain().applyAsInt(weights);
  }

  /** An input for each state: the most that it may borrow. */
  int[] caps() {
    return caps;
  }

  /** The states that may need to do without their floor. */
  int[] selfFed() {
    return selfFed;
  }

  /** An input for each of those: {@link #FLOOR} or 0. */
  int[] floors() {
    return floors;
  }

  /** Inputs for the peak of each state, and then of each block of derivatives. */
  int[] peaks() {
    return peaks;
  }

  /** The peaks after the step. */
  int[] newPeaks() {
    return newPeaks;
  }

  /** The square of the error in units of the tolerance. */
  int square() {
    return square;
  }

  /** The step's strain, with each component weighed as its error is. */
  int strain() {
    return strain;
  }
}
