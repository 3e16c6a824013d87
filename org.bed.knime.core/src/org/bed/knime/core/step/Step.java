package org.bed.knime.core.step;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.table.ColumnSpec;

/** One job, which is both a KNIME node and a command. A step keeps no state between runs. */
public interface Step {
  /** The step's names, ports and settings. */
  StepInfo info();

  /**
   * Checks what can be checked without cells, and foretells the outputs' columns. Reads no file and
   * contacts nothing.
   *
   * @param inputs the columns of the tables that will be given, by port
   * @return by port, the columns of each output that does not depend on the inputs' cells
   */
  Map<String, List<ColumnSpec>> configure(Map<String, List<ColumnSpec>> inputs, Settings settings);

  /** Does the job. Warnings go to the monitor; bad input is thrown. */
  StepResult run(Inputs inputs, Settings settings, Monitor monitor);
}
