package org.bed.knime.nodes.designstep;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.adapter.StepParameters;
import org.bed.knime.nodes.dialog.Connected;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class DesignStepParameters extends StepParameters {
  @Widget(title = "Size of the first step", description = "As a share of each variable's range.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(StepSize.class)
  String stepSize = "0.05";

  @Widget(
      title = "Shrinking of the steps",
      description = "Each step is this many times the size of the one before. 1 keeps them equal.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Decay.class)
  String decay = "0.93";

  @Widget(title = Limit.TITLE, description = Limit.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add variable", elementTitle = "Variable")
  @Effect(predicate = Connected.Limits.class, type = EffectType.HIDE)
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

  static final class StepSize extends RealField {}

  static final class Decay extends RealField {}
}
