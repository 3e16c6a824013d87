package org.bed.knime.nodes.emulator;

import java.util.List;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.nodes.dialog.ModelParameters;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.Started;
import org.bed.knime.nodes.field.Choices;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.field.Variables;
import org.bed.knime.nodes.list.StartingPoint;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;

@LoadDefaultsForAbsentFields
final class EmulatorParameters extends ModelParameters {
  @Widget(
      title = "Design variables in the runs",
      description = "With none, every column counts that is not a parameter, the value or a label.",
      advanced = true)
  @ChoicesProvider(Columns.class)
  @Persistor(Variables.class)
  String[] variables = {};

  @Widget(title = "Random seed", description = "The same seed gives the same further runs.")
  @Layout(Sections.Sampling.class)
  long seed = 1;

  /** There is no starting point for an emulator, but the noise's fields refer to one. */
  @ValueReference(Started.Start.class)
  String start = StartingPoint.OWN;

  @Override
  public String command() {
    return "emulator";
  }

  static final class Columns extends Choices {
    @Override
    protected List<StringChoice> among(Upstream upstream) {
      return plain(upstream.columns("runs").stream().map(ColumnSpec::name).toList());
    }
  }
}
