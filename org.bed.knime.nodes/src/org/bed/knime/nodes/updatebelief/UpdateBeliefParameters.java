package org.bed.knime.nodes.updatebelief;

import org.bed.knime.nodes.dialog.AtLeast;
import org.bed.knime.nodes.dialog.AtMost;
import org.bed.knime.nodes.dialog.BeliefParameters;
import org.bed.knime.nodes.dialog.Sections;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.number.NumberInputWidget;

@LoadDefaultsForAbsentFields
final class UpdateBeliefParameters extends BeliefParameters {
  @Widget(
      title = "Samples of the belief",
      description =
          "How many sets of parameter values describe what is known after the measurements.")
  @NumberInputWidget(minValidation = AtLeast.Sixteen.class, maxValidation = AtMost.Samples.class)
  @Layout(Sections.Sampling.class)
  int members = 4096;

  @Override
  public String command() {
    return "belief";
  }
}
