package org.bed.knime.nodes.designstep;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.adapter.StepParameters;
import org.bed.knime.nodes.dialog.AtMost;
import org.bed.knime.nodes.dialog.IsConnected;
import org.bed.knime.nodes.dialog.Limit;
import org.bed.knime.nodes.dialog.Sections;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;

@LoadDefaultsForAbsentFields
final class DesignStepParameters extends StepParameters {
  @Widget(title = "Size of the first step", description = "As a share of each variable's range.")
  @NumberInputWidget(
      minValidation = IsPositiveDoubleValidation.class,
      maxValidation = AtMost.One.class)
  @Persist(configKey = "step_size")
  double stepSize = 0.05;

  @Widget(
      title = "Shrinking of the steps",
      description = "Each step is this many times the size of the one before. 1 keeps them equal.")
  @NumberInputWidget(
      minValidation = IsPositiveDoubleValidation.class,
      maxValidation = AtMost.One.class)
  double decay = 0.93;

  @Widget(title = Limit.TITLE, description = Limit.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add variable", elementTitle = "Variable")
  @Effect(predicate = LimitsConnected.class, type = EffectType.HIDE)
  @Layout(Sections.Limits.class)
  Limit[] limits = Limit.place();

  @Override
  public String command() {
    return "design-step";
  }

  @Override
  public List<Table> typedTables() {
    return List.of(Limit.table(limits));
  }

  static final class LimitsConnected extends IsConnected {
    LimitsConnected() {
      super(2);
    }
  }
}
