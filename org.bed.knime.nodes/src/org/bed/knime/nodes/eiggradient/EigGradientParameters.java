package org.bed.knime.nodes.eiggradient;

import org.bed.knime.nodes.adapter.StepParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

@LoadDefaultsForAbsentFields
final class EigGradientParameters extends StepParameters {

  @Override
  public String command() {
    return "eig-gradient";
  }
}
