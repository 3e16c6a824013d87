package org.bed.knime.nodes.dialog;

import java.util.List;
import java.util.function.Supplier;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.nodes.field.Choices;
import org.bed.knime.nodes.field.IsConnected;
import org.bed.knime.nodes.field.Upstream;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;

/** The dialog of a step that takes measurements, whose column of readings is picked. */
public abstract class MeasuredParameters extends SeededParameters {
  private static final String PORT = "measurements";

  @Widget(
      title = "Measured column",
      description = "The column of the Measurements input that holds the readings.")
  @ChoicesProvider(Columns.class)
  @ValueReference(Measured.class)
  @ValueProvider(Measured.class)
  @Effect(predicate = HasMeasurements.class, type = EffectType.SHOW)
  String measured = "value";

  static final class HasMeasurements extends IsConnected {
    HasMeasurements() {
      super(PORT);
    }
  }

  static final class Columns extends Choices {
    @Override
    protected List<StringChoice> among(Upstream upstream) {
      return plain(upstream.columns(PORT).stream().map(ColumnSpec::name).toList());
    }
  }

  /**
   * Opens with the saved column, or else the last column of numbers that the model does not read.
   */
  static final class Measured implements ParameterReference<String>, StateProvider<String> {
    private Supplier<String> saved = () -> "";

    @Override
    public void init(StateProviderInitializer dialog) {
      dialog.computeBeforeOpenDialog();
      saved = dialog.getValueSupplier(Measured.class);
    }

    @Override
    public String computeState(NodeParametersInput node) {
      Upstream upstream = Upstream.of(node);
      List<String> read = upstream.model().map(model -> model.names().needed()).orElse(List.of());
      String chosen = saved.get();
      for (ColumnSpec column : upstream.columns(PORT)) {
        String name = column.name();
        if (name.equalsIgnoreCase(saved.get())) {
          return name;
        }
        if (column.type() != ColumnType.TEXT
            && !name.matches("(?i)sd|trials|detection_limit")
            && read.stream().noneMatch(name::equalsIgnoreCase)) {
          chosen = name;
        }
      }
      return chosen;
    }
  }
}
