package org.bed.knime.benchmarks.speed;

import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.table.Table;

/**
 * An accuracy to be reached on a reference study.
 *
 * @param truth the study's known information
 * @param error the root mean square error over seeds, in nats
 */
record Goal(String study, double truth, double error) {
  /** The truth is the middle of the range in the first row of the study's expected results. */
  static Goal of(String study, double error) {
    Table expected = StudyFolder.reference(study).table("expected");
    return new Goal(study, 0.5 * (expected.numbers("low")[0] + expected.numbers("high")[0]), error);
  }

  double squaredError(Answer answer) {
    return Math.pow(answer.eig() - truth, 2);
  }
}
