package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.ode.Equations.join;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.model.formula.graph.Derivatives;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Routine;

/** The result and its derivatives, from the components at the time of a reading. */
final class Readout {
  private final int[] outputs;
  private final int[] components;
  private final int[] speeds;
  private final Routine routine;

  Readout(AugmentedSystem system, int result, int[] slopeInputs) {
    Graph graph = system.graph();
    Derivatives derivatives = new Derivatives(graph);
    speeds = graph.inputs(system.values().length);
    int[] states = system.equations().nodes();
    List<Integer> directions = Arrays.stream(system.directions()).boxed().toList();
    outputs = new int[1 + slopeInputs.length];
    outputs[0] = result;
    for (int index = 0; index < slopeInputs.length; index++) {
      int input = slopeInputs[index];
      int block = 1 + directions.indexOf(input);
      int[] changes = new int[states.length];
      Arrays.fill(changes, graph.constant(0));
      if (input == system.equations().time()) {
        changes = Arrays.copyOf(speeds, states.length);
      } else if (block > 0) {
        changes = system.blocks().get(block).values();
      }
      int[] slope =
          derivatives.along(
              new int[] {result},
              join(states, new int[] {input}),
              join(changes, new int[] {graph.constant(1)}));
      outputs[1 + index] = system.finite(slope)[0];
    }
    routine = new Routine(graph, outputs, graph::isInput);
    BitSet needed = graph.neededFor(outputs);
    components =
        IntStream.range(0, speeds.length)
            .filter(index -> needed.get(system.values()[index]) || needed.get(speeds[index]))
            .toArray();
  }

  /** The result, and then its derivatives. */
  int[] outputs() {
    return outputs;
  }

  /** The indices of the components that the routine reads. */
  int[] components() {
    return components;
  }

  /** The input for a component's derivative by the time. */
  int speed(int component) {
    return speeds[component];
  }

  Routine routine() {
    return routine;
  }
}
