package org.bed.knime.nodes.dialog;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bed.knime.nodes.list.StartingPoint;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;

/** A field of a model's dialog that only those starting points change which name its setting. */
public abstract class StartedValue<T> implements ParameterReference<T>, StateProvider<T> {
  private final String key;
  private final Function<String, T> parse;
  private Supplier<String> start = () -> "";
  private @Nullable Supplier<T> typed;

  /** For the setting with this key, whose text becomes the field's value. */
  protected StartedValue(String key, Function<String, T> parse) {
    this.key = key;
    this.parse = parse;
  }

  @Override
  @SuppressWarnings("unchecked")
  public final void init(StateProviderInitializer dialog) {
    start = dialog.computeFromValueSupplier(Started.Start.class);
    typed = dialog.getValueSupplier((Class<? extends ParameterReference<T>>) getClass());
  }

  @Override
  public final T computeState(NodeParametersInput node) {
    return StartingPoint.named(start.get())
        .filter(point -> point.settings().containsKey(key))
        .map(point -> parse.apply(point.value(key)))
        .orElseGet(Objects.requireNonNull(typed));
  }
}
