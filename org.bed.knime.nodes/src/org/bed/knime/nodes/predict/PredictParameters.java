package org.bed.knime.nodes.predict;

import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.StudyParameters;
import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class PredictParameters extends StudyParameters {
  @Widget(
      title = "Threshold",
      description = "The output then gives the chance that the model's value is above this.")
  @TextInputWidget(placeholder = "None", patternValidation = IsNumber.OrEmpty.class)
  @Persistor(Threshold.class)
  String threshold = "";

  @Widget(
      title = "Response",
      description =
          "Which of the model's responses to predict, if it has several. The highest and the lowest value are sought for the first, unless you name another.")
  @TextInputWidget(placeholder = "All")
  String response = "";

  @Widget(
      title = "Samples of the belief",
      description = "For how many plausible sets of parameter values the model is run.")
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Members.class)
  String members = "4096";

  PredictParameters() {
    super(new Limit[0]);
  }

  @Override
  public String command() {
    return "predict";
  }

  static final class Threshold extends RealField {}

  static final class Members extends CountField {}
}
