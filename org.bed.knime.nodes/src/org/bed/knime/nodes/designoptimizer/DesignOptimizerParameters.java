package org.bed.knime.nodes.designoptimizer;

import org.bed.knime.nodes.dialog.AtMost;
import org.bed.knime.nodes.dialog.EstimatorParameters;
import org.bed.knime.nodes.dialog.Limit;
import org.bed.knime.nodes.dialog.Sections;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

@LoadDefaultsForAbsentFields
final class DesignOptimizerParameters extends EstimatorParameters {
  @Widget(
      title = "Number of measurements (0 = as in the design table)",
      description =
          "How many measurements to plan. With 0, it is as many as the Design input has"
              + " rows, or one if that is not connected.")
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.TenThousand.class)
  int count = 0;

  @Widget(
      title = "Starting points",
      description =
          "From how many designs the search sets out. More make it likelier to find the"
              + " best of several good designs.")
  @NumberInputWidget(
      minValidation = IsPositiveIntegerValidation.class,
      maxValidation = AtMost.Thousand.class)
  @Layout(Search.class)
  int starts = 4;

  @Widget(
      title = "Steps from each start",
      description =
          "How long each design is improved. Raise it if the trace is still rising at"
              + " its end.")
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.TenThousand.class)
  @Layout(Search.class)
  int steps = 60;

  DesignOptimizerParameters() {
    super(Limit.placeAndTime());
  }

  @Override
  public String command() {
    return "design";
  }

  @Section(title = "Search")
  @After(Sections.Limits.class)
  @Before(Sections.Sampling.class)
  @Advanced
  interface Search {}
}
