package org.bed.knime.nodes.dialog;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.adapter.StepParameters;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;

/** The dialog of a step that runs a model for an ensemble. Its limits say which slopes it adds. */
public abstract class ForwardParameters extends StepParameters {
  @Widget(title = Limit.TITLE, description = Limit.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add variable", elementTitle = "Variable")
  @Effect(predicate = Connected.Limits.class, type = EffectType.HIDE)
  @Layout(Sections.Limits.class)
  Limit[] limits = {};

  @Override
  public final List<Table> typedTables() {
    return List.of(Limit.table(limits));
  }
}
