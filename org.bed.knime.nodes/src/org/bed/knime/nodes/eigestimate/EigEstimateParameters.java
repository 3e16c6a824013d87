package org.bed.knime.nodes.eigestimate;

import org.bed.knime.nodes.dialog.EstimatorParameters;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

@LoadDefaultsForAbsentFields
final class EigEstimateParameters extends EstimatorParameters {
  EigEstimateParameters() {
    super(new Limit[0]);
  }

  @Override
  public String command() {
    return "eig";
  }
}
