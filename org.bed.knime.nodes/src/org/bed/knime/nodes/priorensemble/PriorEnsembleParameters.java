package org.bed.knime.nodes.priorensemble;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.dialog.AtLeast;
import org.bed.knime.nodes.dialog.AtMost;
import org.bed.knime.nodes.dialog.IsConnected;
import org.bed.knime.nodes.dialog.Prior;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.SeededParameters;
import org.bed.knime.nodes.dialog.Texts;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.number.NumberInputWidget;

@LoadDefaultsForAbsentFields
final class PriorEnsembleParameters extends SeededParameters {
  @Widget(title = Prior.TITLE, description = Prior.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add parameter", elementTitle = "Parameter")
  @Effect(predicate = PriorsConnected.class, type = EffectType.HIDE)
  @Layout(Sections.Priors.class)
  Prior[] priors = Prior.defaults();

  @Widget(title = Texts.OUTER, description = Texts.OUTER_DESCRIPTION)
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.Samples.class)
  @Layout(Sections.Sampling.class)
  int outer = 4096;

  @Widget(title = Texts.INNER, description = Texts.INNER_DESCRIPTION)
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.Samples.class)
  @Layout(Sections.Sampling.class)
  int inner = 1024;

  @Override
  public String command() {
    return "prior-ensemble";
  }

  @Override
  public List<Table> typedTables() {
    return List.of(Prior.table(priors));
  }

  static final class PriorsConnected extends IsConnected {
    PriorsConnected() {
      super(0);
    }
  }
}
