package org.bed.knime.nodes.essgrouping;

import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.SeededParameters;
import org.bed.knime.nodes.dialog.Texts;
import org.bed.knime.nodes.field.AtMost;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.RealField;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class EssGroupingParameters extends SeededParameters {
  @Widget(title = Texts.GROUPS, description = Texts.GROUPS_DESCRIPTION)
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.Thousand.class)
  int groups = 0;

  @Widget(
      title = "Least effective sample size (0 = automatic)",
      description =
          "An outcome below this needs a group. Automatic is the number of parameters,"
              + " and at least 10.")
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Threshold.class)
  String threshold = "0";

  @Widget(
      title = "Draw the picture",
      description = "Switch this off to save time in a loop. The picture output is then inactive.")
  @Persist(configKey = "draw_picture")
  boolean drawPicture = true;

  @Override
  public String command() {
    return "ess-grouping";
  }

  @Override
  public boolean drawsPictures() {
    return drawPicture;
  }

  static final class Threshold extends RealField {}
}
