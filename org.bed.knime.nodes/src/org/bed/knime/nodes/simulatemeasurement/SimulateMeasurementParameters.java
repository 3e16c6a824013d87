package org.bed.knime.nodes.simulatemeasurement;

import org.bed.knime.nodes.dialog.SeededParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

@LoadDefaultsForAbsentFields
final class SimulateMeasurementParameters extends SeededParameters {

  @Override
  public String command() {
    return "simulate-measurement";
  }
}
