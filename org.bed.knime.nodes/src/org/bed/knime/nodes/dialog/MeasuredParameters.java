package org.bed.knime.nodes.dialog;

import java.util.List;
import java.util.function.Supplier;
import org.bed.knime.core.step.Preview;
import org.bed.knime.nodes.field.Choices;
import org.bed.knime.nodes.field.IsConnected;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.table.ModelTag;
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
      description =
          "The column of the Measurements input that holds the readings. Replicates side by side, such as <tt>od1</tt> and <tt>od2</tt>, are offered together at the end of the list. Missing readings are skipped.")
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
      return plain(choices(upstream));
    }
  }

  private static List<String> choices(Upstream upstream) {
    return Preview.measuredChoices(upstream.columns(PORT), upstream.model().map(ModelTag::names));
  }

  /** Opens with the saved choice, or else with the one column that can hold the readings. */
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
      return choices(upstream).stream()
          .filter(saved.get()::equalsIgnoreCase)
          .findFirst()
          .or(
              () ->
                  Preview.measuredColumn(
                      upstream.columns(PORT), upstream.model().map(ModelTag::names)))
          .orElse(saved.get());
    }
  }
}
