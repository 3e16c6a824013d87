package org.bed.knime.nodes.designoptimizer;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.step.Settings;
import org.bed.knime.nodes.dialog.EstimatorParameters;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.field.AtMost;
import org.bed.knime.nodes.field.IsConnected;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class DesignOptimizerParameters extends EstimatorParameters {
  @Widget(
      title = "Measurements to plan (0 = as in the Design input, or one)",
      description = "How many measurements you will take before you plan again.")
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.TenThousand.class)
  int count = 0;

  @Widget(
      title = "Or: the fewest that reach",
      description =
          "Plans as few measurements as reach this figure: a chance of answering rightly or of detecting, such as 0.9; the standard deviation of the one number; or the information in nats. The number above is then the most that may be planned.")
  @TextInputWidget(
      placeholder = "Plan the number above",
      patternValidation = IsNumber.OrEmpty.class)
  @Persistor(Enough.class)
  String enough = "";

  @Widget(
      title = "How often a site may be picked",
      description = "More than 1 permits repeated measurements at one site.")
  @NumberInputWidget(
      minValidation = IsPositiveIntegerValidation.class,
      maxValidation = AtMost.TenThousand.class)
  @Effect(predicate = HasSites.class, type = EffectType.SHOW)
  int repeats = 1;

  @Widget(
      title = "Highest total cost (0 = no limit)",
      description =
          "The column cost of the picked sites adds up to no more than this. With 0 measurements to plan, their number is then free.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(MaxCost.class)
  @Effect(predicate = HasSites.class, type = EffectType.SHOW)
  String maxCost = "0";

  @Widget(
      title = "Other numbers of measurements to compare",
      description =
          "Such as <tt>2, 4, 8</tt> or <tt>1-12</tt>. The output Gain then shows what each further measurement brings.")
  @TextInputWidget(placeholder = "None")
  @Layout(Search.class)
  String counts = "";

  @Widget(
      title = "Independent searches",
      description =
          "From how many designs the search sets out. More make it likelier to find the"
              + " best of several good designs.")
  @NumberInputWidget(
      minValidation = IsPositiveIntegerValidation.class,
      maxValidation = AtMost.Thousand.class)
  @Layout(Search.class)
  int starts = 4;

  @Widget(
      title = "Most gradient steps",
      description =
          "The most steps that the best search climbs in all; the others stop sooner. Raise it if the trace is still rising at its end.")
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.TenThousand.class)
  @Layout(Search.class)
  int steps = 60;

  DesignOptimizerParameters() {
    super(Limit.placeAndTime());
  }

  @Override
  public Settings settings(Upstream upstream) {
    super.settings(upstream);
    Map<String, String> values = values();
    if (!upstream.has("sites")) {
      values.keySet().removeAll(List.of("repeats", "max_cost"));
    }
    return Settings.of(step().info().settings(), values);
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

  static final class Enough extends RealField {}

  static final class MaxCost extends RealField {}

  static final class HasSites extends IsConnected {
    HasSites() {
      super("sites");
    }
  }
}
