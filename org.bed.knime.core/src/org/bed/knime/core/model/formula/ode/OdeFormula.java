package org.bed.knime.core.model.formula.ode;

import java.util.Arrays;
import java.util.BitSet;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Inputs;
import org.bed.knime.core.model.formula.graph.Program;

/**
 * A result that reads the states of some equations.
 *
 * @param graph holds all nodes, and is not added to
 * @param result what a sensor reads
 * @param equations the equations, whose time is one of the design variables
 * @param inputs the parameters and the design variables
 * @param place what messages call the formula
 */
public record OdeFormula(
    Graph graph, int result, Equations equations, Inputs inputs, String place) {
  /** The program that gives the result and its derivatives by the given inputs. */
  public Program compile(int[] slopeInputs) {
    return new OdeProgram(this, slopeInputs);
  }

  /** Those of the inputs, other than the time, that act on the states. */
  int[] acting(int[] candidates) {
    BitSet read = graph.neededFor(equations.parts());
    read.clear(equations.time());
    return Arrays.stream(candidates).filter(read::get).distinct().toArray();
  }

  /** The column of a design that holds a variable. */
  int column(int variable) {
    return Arrays.stream(inputs.variables()).boxed().toList().indexOf(variable);
  }
}
