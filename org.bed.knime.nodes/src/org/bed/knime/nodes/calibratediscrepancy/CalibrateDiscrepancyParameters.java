package org.bed.knime.nodes.calibratediscrepancy;

import org.bed.knime.nodes.dialog.BeliefParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

@LoadDefaultsForAbsentFields
final class CalibrateDiscrepancyParameters extends BeliefParameters {

  @Override
  public String command() {
    return "calibrate-discrepancy";
  }
}
