package org.bed.knime.nodes.eigmap;

import org.bed.knime.nodes.dialog.AtLeast;
import org.bed.knime.nodes.dialog.AtMost;
import org.bed.knime.nodes.dialog.Limit;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.StudyParameters;
import org.bed.knime.nodes.dialog.Target;
import org.bed.knime.nodes.dialog.Texts;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class EigMapParameters extends StudyParameters {
  @Widget(
      title = "Variables to map",
      description =
          "One or two of the variables that may be chosen, separated by a comma. If"
              + " this is empty, the first two are mapped.")
  @TextInputWidget(placeholder = "The first two that may be chosen")
  String variables = "";

  @Widget(
      title = "Points along each axis",
      description =
          "How fine the map is. Twice as many make a map of two variables take four"
              + " times as long.")
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.MapPoints.class)
  int points = 21;

  @Widget(title = Target.TITLE, description = Target.DESCRIPTION)
  @ValueSwitchWidget
  @Layout(Sections.Priors.class)
  Target target = Target.ALL;

  @Widget(title = Texts.OUTER, description = Texts.OUTER_DESCRIPTION)
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.Samples.class)
  @Layout(Sections.Sampling.class)
  int outer = 512;

  @Widget(title = Texts.INNER, description = Texts.INNER_DESCRIPTION)
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.Samples.class)
  @Layout(Sections.Sampling.class)
  int inner = 512;

  EigMapParameters() {
    super(Limit.placeAndTime());
  }

  @Override
  public String command() {
    return "map";
  }
}
