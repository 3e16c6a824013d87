package org.bed.knime.core.model.formula.graph;

import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;

/** Computes a formula's value and one set of its derivatives. Any thread may run it. */
public interface Program {
  /** Fills the predictions, and explains the first run that failed. */
  void run(Members members, Design design, Predictions out, Monitor monitor);
}
