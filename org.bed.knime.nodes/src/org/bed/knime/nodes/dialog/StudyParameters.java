package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;

/** The dialog of a step that also takes limits, connected or typed. */
public abstract class StudyParameters extends ListParameters {
  @Widget(title = Limit.TITLE, description = Limit.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add variable", elementTitle = "Variable")
  @ValueReference(Limits.class)
  @ValueProvider(Limits.class)
  @Effect(predicate = Connected.Limits.class, type = EffectType.HIDE)
  @Layout(Sections.Limits.class)
  Limit[] limits;

  /** A dialog that starts with these limits. */
  protected StudyParameters(Limit[] limits) {
    super(limits);
    this.limits = limits;
  }

  @Override
  final Limit[] limits() {
    return limits;
  }
}
