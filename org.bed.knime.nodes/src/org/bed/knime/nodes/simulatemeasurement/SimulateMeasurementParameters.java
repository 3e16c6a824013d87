package org.bed.knime.nodes.simulatemeasurement;

import org.bed.knime.nodes.dialog.MeasuredParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

@LoadDefaultsForAbsentFields
final class SimulateMeasurementParameters extends MeasuredParameters {

  @Override
  public String command() {
    return "simulate-measurement";
  }
}
