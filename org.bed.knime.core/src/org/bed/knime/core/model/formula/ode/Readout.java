package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.ode.Equations.join;

import java.util.Arrays;
import java.util.BitSet;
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
    int[] one = {graph.constant(1)};
    outputs = new int[1 + slopeInputs.length];
    outputs[0] = result;
    for (int index = 0; index < slopeInputs.length; index++) {
      int input = slopeInputs[index];
      int[] changes = Arrays.copyOf(speeds, states.length);
      if (input != system.equations().time()) {
        Arrays.fill(changes, graph.constant(0));
        int[] factors =
            system.finite(derivatives.along(system.directions(), new int[] {input}, one));
        for (int direction = 0; direction < factors.length; direction++) {
          int[] block = system.blocks().get(1 + direction).values();
          for (int state = 0; state < states.length; state++) {
            changes[state] =
                graph.plus(changes[state], graph.times(factors[direction], block[state]));
          }
        }
      }
      int[] slope =
          derivatives.along(
              new int[] {result}, join(states, new int[] {input}), join(changes, one));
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
