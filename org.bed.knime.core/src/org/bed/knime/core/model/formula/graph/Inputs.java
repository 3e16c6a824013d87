package org.bed.knime.core.model.formula.graph;

import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Members;

/**
 * The nodes that a model's caller gives values for.
 *
 * @param parameters in the order of the members' columns
 * @param variables in the order of a design's columns
 */
public record Inputs(int[] parameters, int[] variables) {
  /** Room for every node's value, with those of one member and one row in place. */
  public double[] values(Graph graph, Members members, int member, Design design, int row) {
    double[] values = new double[graph.size()];
    for (int parameter = 0; parameter < parameters.length; parameter++) {
      values[parameters[parameter]] = members.column(parameter)[member];
    }
    for (int variable = 0; variable < variables.length; variable++) {
      values[variables[variable]] = design.get(row, variable);
    }
    return values;
  }
}
