package org.bed.knime.nodes.updatebelief;

import org.bed.knime.nodes.dialog.BeliefParameters;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.Texts;
import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsNumber;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class UpdateBeliefParameters extends BeliefParameters {
  @Widget(title = "A number to work out", description = Texts.QUANTITY)
  @TextInputWidget(placeholder = "None")
  String quantity = "";

  @Widget(title = "A question to answer", description = Texts.DECIDE)
  @TextInputWidget(placeholder = "None")
  String decide = "";

  @Widget(
      title = "Samples of the belief",
      description =
          "How many sets of parameter values describe what is known after the measurements.")
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Members.class)
  String members = "4096";

  @Override
  public String command() {
    return "belief";
  }

  static final class Members extends CountField {}
}
