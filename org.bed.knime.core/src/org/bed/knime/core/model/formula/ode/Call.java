package org.bed.knime.core.model.formula.ode;

import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;

/**
 * What one pass over all members reads and writes.
 *
 * @param members the members
 * @param timetable the design
 * @param out where the readings go
 * @param firstSlope the index there of this pass's first derivative
 * @param failures where failed runs are noted
 */
record Call(
    Members members, Timetable timetable, Predictions out, int firstSlope, Failures failures) {
  /** Puts a member's parameters and a row's variables at an index of their arrays. */
  void gather(int member, int row, double[][] parameters, double[][] variables, int index) {
    for (int parameter = 0; parameter < parameters.length; parameter++) {
      parameters[parameter][index] = members.column(parameter)[member];
    }
    for (int variable = 0; variable < variables.length; variable++) {
      variables[variable][index] = timetable.design().get(row, variable);
    }
  }

  /** Takes a value and its derivatives from an index of their arrays. */
  void store(int member, int row, double[][] outputs, int index) {
    if (firstSlope == 0) {
      out.values(row)[member] = outputs[0][index];
    }
    for (int output = 1; output < outputs.length; output++) {
      out.slopes(row, firstSlope + output - 1)[member] = outputs[output][index];
    }
  }

  /** Marks the readings that a run did not reach. */
  void fail(Run run) {
    for (int place = run.next; place < run.end; place++) {
      out.values(timetable.rows()[place])[run.member] = Double.NaN;
    }
    failures.ofRun(run, timetable.rows()[run.next]);
  }
}
