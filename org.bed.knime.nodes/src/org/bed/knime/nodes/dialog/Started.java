package org.bed.knime.nodes.dialog;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bed.knime.nodes.field.Choices;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.list.StartingPoint;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.choices.StringChoice;

/** A number of a model's dialog, which takes a starting point's value when one is picked. */
public abstract class Started extends RealField
    implements ParameterReference<String>, StateProvider<String> {
  private Supplier<String> start = () -> "";
  private Supplier<String> typed = () -> "";

  @Override
  public final void init(StateProviderInitializer dialog) {
    start = dialog.computeFromValueSupplier(Start.class);
    typed = dialog.getValueSupplier(getClass());
  }

  @Override
  public final String computeState(NodeParametersInput node) {
    return StartingPoint.named(start.get()).map(point -> point.value(key())).orElseGet(typed);
  }

  /** Marks the field that holds the starting point's id, which every model's dialog has. */
  public interface Start extends ParameterReference<String> {}

  /** The starting points of the node's kind of model. */
  public static final class Points extends Choices {
    @Override
    protected List<StringChoice> among(Upstream upstream) {
      return Stream.concat(
              StartingPoint.all().stream()
                  .filter(point -> point.command().equals(upstream.info().command()))
                  .map(point -> new StringChoice(point.id(), point.title())),
              Stream.of(new StringChoice(StartingPoint.OWN, "My own")))
          .toList();
    }
  }

  /** A node saved without a starting point holds the user's own model. */
  public static final class Own implements DefaultProvider<String> {
    @Override
    public String getDefault() {
      return StartingPoint.OWN;
    }
  }
}
