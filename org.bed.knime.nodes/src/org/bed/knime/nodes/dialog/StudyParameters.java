package org.bed.knime.nodes.dialog;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;

/** The dialog of a step that also takes limits, as its fourth input or typed. */
public abstract class StudyParameters extends BeliefParameters {
  @Widget(title = Limit.TITLE, description = Limit.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add variable", elementTitle = "Variable")
  @Effect(predicate = LimitsConnected.class, type = EffectType.HIDE)
  @Layout(Sections.Limits.class)
  Limit[] limits;

  /** A dialog that starts with these limits. */
  protected StudyParameters(Limit[] limits) {
    this.limits = limits;
  }

  @Override
  public final List<Table> typedTables() {
    return List.of(Prior.table(priors), Limit.table(limits));
  }

  static final class LimitsConnected extends IsConnected {
    LimitsConnected() {
      super(3);
    }
  }
}
