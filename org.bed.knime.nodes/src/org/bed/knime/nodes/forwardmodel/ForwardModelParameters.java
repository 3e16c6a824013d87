package org.bed.knime.nodes.forwardmodel;

import org.bed.knime.nodes.dialog.ForwardParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

@LoadDefaultsForAbsentFields
final class ForwardModelParameters extends ForwardParameters {

  @Override
  public String command() {
    return "forward-model";
  }
}
