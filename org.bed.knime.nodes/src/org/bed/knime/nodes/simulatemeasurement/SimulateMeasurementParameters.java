package org.bed.knime.nodes.simulatemeasurement;

import org.bed.knime.nodes.dialog.Episode;
import org.bed.knime.nodes.dialog.MeasuredParameters;
import org.bed.knime.nodes.field.IsNumber;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class SimulateMeasurementParameters extends MeasuredParameters {
  @Widget(
      title = "Rows in an episode",
      description =
          "Cuts a long table at the Conditions input into scenarios of so many rows, of which one will happen. With 0, every run is read under all rows, unless the table has a column <tt>scenario</tt> or <tt>frequency</tt>.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Episode.class)
  @Effect(predicate = Episode.HasConditions.class, type = EffectType.SHOW)
  String episode = "0";

  @Override
  public String command() {
    return "simulate-measurement";
  }
}
