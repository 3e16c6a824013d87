package org.bed.knime.nodes.dialog;

import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of a step that estimates the expected information gain in full. */
public abstract class EstimatorParameters extends StudyParameters {
  @Widget(title = Target.TITLE, description = Target.DESCRIPTION)
  @ValueSwitchWidget
  @Layout(Sections.Priors.class)
  Target target = Target.ALL;

  @Widget(title = Texts.OUTER, description = Texts.OUTER_DESCRIPTION)
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.Samples.class)
  @Layout(Sections.Sampling.class)
  int outer = 4096;

  @Widget(title = Texts.INNER, description = Texts.INNER_DESCRIPTION)
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.Samples.class)
  @Layout(Sections.Sampling.class)
  int inner = 1024;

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
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(Sections.Sampling.class)
  double accuracy = 0;

  @Widget(
      title = "Budget of model runs",
      description = "The most model runs that one estimate may use.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Layout(Sections.Sampling.class)
  long budget = 2_000_000;

  /** A dialog that starts with these limits. */
  protected EstimatorParameters(Limit[] limits) {
    super(limits);
  }
}
