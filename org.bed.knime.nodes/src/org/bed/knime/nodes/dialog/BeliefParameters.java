package org.bed.knime.nodes.dialog;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;

/** The dialog of a step whose second input is the priors, which can be typed instead. */
public abstract class BeliefParameters extends SeededParameters {
  @Widget(title = Prior.TITLE, description = Prior.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add parameter", elementTitle = "Parameter")
  @Effect(predicate = PriorsConnected.class, type = EffectType.HIDE)
  @Layout(Sections.Priors.class)
  Prior[] priors = Prior.defaults();

  @Override
  public List<Table> typedTables() {
    return List.of(Prior.table(priors));
  }

  static final class PriorsConnected extends IsConnected {
    PriorsConnected() {
      super(1);
    }
  }
}
