package org.bed.knime.nodes.priorensemble;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.dialog.Connected;
import org.bed.knime.nodes.dialog.Counts;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.SeededParameters;
import org.bed.knime.nodes.dialog.Texts;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.list.Prior;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class PriorEnsembleParameters extends SeededParameters {
  @Widget(title = Prior.TITLE, description = Prior.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add parameter", elementTitle = "Parameter")
  @Effect(predicate = Connected.Priors.class, type = EffectType.HIDE)
  @Layout(Sections.Priors.class)
  Prior[] priors = Prior.defaults();

  @Widget(title = Texts.OUTER, description = Texts.OUTER_DESCRIPTION)
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Counts.Outer.class)
  String outer = "4096";

  @Widget(title = Texts.INNER, description = Texts.INNER_DESCRIPTION)
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Counts.Inner.class)
  String inner = "1024";

  /** False in a node saved by version 0.1.0. */
  @Persist(configKey = "looks_ahead")
  @Migration(Absent.class)
  boolean looksAhead = true;

  @Override
  public boolean looksAhead() {
    return looksAhead;
  }

  @Override
  public String command() {
    return "prior-ensemble";
  }

  @Override
  public List<Table> typedTables() {
    return List.of(Prior.table(priors));
  }

  static final class Absent implements DefaultProvider<Boolean> {
    @Override
    public Boolean getDefault() {
      return false;
    }
  }
}
