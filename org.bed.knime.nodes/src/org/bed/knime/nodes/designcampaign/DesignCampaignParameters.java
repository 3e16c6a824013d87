package org.bed.knime.nodes.designcampaign;

import org.bed.knime.nodes.dialog.StudyParameters;
import org.bed.knime.nodes.field.AtMost;
import org.bed.knime.nodes.field.IsConnected;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.IsOneOf;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class DesignCampaignParameters extends StudyParameters {
  @Widget(
      title = "How to handle model error",
      description = "What is done about the parameters with the role of model error.",
      advanced = true)
  @ValueReference(SchemeValue.class)
  Scheme scheme = Scheme.INTEGRATED;

  @Widget(
      title = "Stages",
      description =
          "How many times to choose, measure and learn. A table at the Schedule input"
              + " sets this by its number of rows.")
  @NumberInputWidget(
      minValidation = IsPositiveIntegerValidation.class,
      maxValidation = AtMost.Thousand.class)
  @Effect(predicate = ScheduleConnected.class, type = EffectType.HIDE)
  int stages = 6;

  @Widget(
      title = "What makes a measurement good",
      description = "How the change in belief that a measurement would bring is scored.",
      advanced = true)
  @ValueSwitchWidget
  Utility utility = Utility.KL;

  @Widget(
      title = "Reach of the measurement for model error",
      description =
          "How far the second measurement of a stage may be from the first, as a"
              + " multiple of the farthest move.",
      advanced = true)
  @Effect(predicate = MeasuresError.class, type = EffectType.SHOW)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(ErrorMove.class)
  String errorMove = "1.75";

  DesignCampaignParameters() {
    super(Limit.place());
  }

  @Override
  public String command() {
    return "campaign";
  }

  enum Scheme {
    @Label(
        value = "Allow for every possible error",
        description =
            "The error parameters stay uncertain, and all measurements count. This gives"
                + " honest ranges.")
    INTEGRATED,
    @Label(
        value = "Fit the error, as in the paper",
        description =
            "A second measurement in each stage is designed to calibrate the error"
                + " parameters.")
    PAPER,
    @Label(
        value = "Fit the error at random places",
        description = "As in the paper, but the second measurement is placed at random.")
    RANDOM,
    @Label(
        value = "Ignore the error",
        description = "The error parameters keep their starting values.")
    NONE
  }

  enum Utility {
    @Label(value = "Information gain", description = "The Kullback-Leibler divergence.")
    KL,
    @Label(value = "Distance moved", description = "The Wasserstein distance.")
    WASSERSTEIN
  }

  interface SchemeValue extends ParameterReference<Scheme> {}

  static final class MeasuresError extends IsOneOf<Scheme> {
    MeasuresError() {
      super(SchemeValue.class, Scheme.INTEGRATED, Scheme.PAPER, Scheme.RANDOM);
    }
  }

  static final class ScheduleConnected extends IsConnected {
    ScheduleConnected() {
      super("schedule");
    }
  }

  static final class ErrorMove extends RealField {}
}
