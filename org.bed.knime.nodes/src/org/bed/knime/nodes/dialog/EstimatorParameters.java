package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.field.AtMost;
import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of a step that estimates the expected information gain in full. */
public abstract class EstimatorParameters extends GoalParameters {
  @Widget(title = Texts.OUTER, description = Texts.OUTER_DESCRIPTION)
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Counts.Outer.class)
  String outer = "4096";

  @Widget(title = Texts.INNER, description = Texts.INNER_DESCRIPTION)
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Counts.Inner.class)
  String inner = "1024";

  @Widget(title = Texts.GROUPS, description = Texts.GROUPS_DESCRIPTION)
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.Thousand.class)
  @Layout(Sections.Sampling.class)
  int groups = 0;

  @Widget(title = Weights.TITLE, description = Weights.DESCRIPTION)
  @ValueSwitchWidget
  @Layout(Sections.Sampling.class)
  Weights weights = Weights.EXACT;

  @Widget(
      title = "Wanted accuracy in nats (0 = off)",
      description =
          "Sampling goes on until the standard error is this small, or the budget is spent.")
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Accuracy.class)
  String accuracy = "0";

  @Widget(
      title = "Budget of model runs",
      description =
          "The model runs that one estimate may make; its sample sizes are cut to fit. Only the trials for a very sharp result, or for learning about some of the parameters, can pass it. Earlier measurements and a search cost extra.")
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Budget.class)
  String budget = "2000000";

  /** A dialog that starts with these limits. */
  protected EstimatorParameters(Limit[] limits) {
    super(limits);
  }

  static final class Accuracy extends RealField {}

  static final class Budget extends CountField.Large {}
}
