package org.bed.knime.nodes.pooledeki;

import org.bed.knime.nodes.dialog.SeededParameters;
import org.bed.knime.nodes.dialog.Weights;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;

@LoadDefaultsForAbsentFields
final class PooledEkiParameters extends SeededParameters {
  @Widget(title = Weights.TITLE, description = Weights.DESCRIPTION)
  @ValueSwitchWidget
  Weights weights = Weights.EXACT;

  @Override
  public String command() {
    return "pooled-eki";
  }
}
