package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of a step that also takes limits, connected or typed. */
public abstract class StudyParameters extends ListParameters {
  @Widget(title = Limit.TITLE, description = Limit.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add variable", elementTitle = "Variable")
  @ValueReference(Limits.class)
  @ValueProvider(Limits.class)
  @Effect(predicate = Connected.Limits.class, type = EffectType.HIDE)
  @Layout(Sections.Limits.class)
  Limit[] limits;

  @Widget(
      title = "Rows in an episode",
      description =
          "Cuts a long table at the Conditions input into scenarios of so many rows, of which one will happen. With 0, every run is read under all rows, unless the table has a column <tt>scenario</tt> or <tt>frequency</tt>.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Episode.class)
  @Effect(predicate = Episode.HasConditions.class, type = EffectType.SHOW)
  String episode = "0";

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
