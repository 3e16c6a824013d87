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
  /** Fills each array that is not empty with its parameter or variable of some members and rows. */
  void gather(int[] member, int[] row, int size, double[][] parameters, double[][] variables) {
    for (int parameter = 0; parameter < parameters.length; parameter++) {
      double[] from = members.column(parameter);
      double[] to = parameters[parameter];
      for (int index = 0; index < Math.min(size, to.length); index++) {
        to[index] = from[member[index]];
      }
    }
    for (int variable = 0; variable < variables.length; variable++) {
      double[] to = variables[variable];
      for (int index = 0; index < Math.min(size, to.length); index++) {
        to[index] = timetable.design().get(row[index], variable);
      }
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
