package org.bed.knime.nodes.dialog;

import java.util.List;
import java.util.function.Supplier;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.list.Limit;
import org.bed.knime.nodes.list.Lists;
import org.bed.knime.nodes.list.Prior;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;

/** The dialog of a step that takes a model and priors, with lists that follow the model. */
public abstract class ListParameters extends MeasuredParameters {
  /** The lists as they were last suggested. It is empty in a node saved by version 0.1.0. */
  @ValueReference(Suggested.class)
  @ValueProvider(Suggested.class)
  @Migration(Absent.class)
  String suggested;

  @Widget(title = Prior.TITLE, description = Prior.DESCRIPTION)
  @ArrayWidget(addButtonText = "Add parameter", elementTitle = "Parameter")
  @ValueReference(Priors.class)
  @ValueProvider(Priors.class)
  @Effect(predicate = Connected.Priors.class, type = EffectType.HIDE)
  @Layout(Sections.Priors.class)
  Prior[] priors = Prior.defaults();

  /** A dialog that starts with these limits. */
  ListParameters(Limit[] limits) {
    suggested = Lists.untouched(priors, limits).suggested();
  }

  /** The limits as they were saved. */
  abstract Limit[] limits();

  private Lists lists() {
    return new Lists(List.of(priors), List.of(limits()), suggested);
  }

  @Override
  public final List<Table> typedTables() {
    return offered(lists());
  }

  @Override
  public final List<Table> typedTables(Upstream upstream, Monitor monitor) {
    Lists following = lists().following(upstream);
    if (following.addTo(lists())) {
      monitor.warn(
          "The priors or limits are the model's suggestions, which nobody has looked at. Open this node's dialog, check them against your problem, and press OK.");
    }
    return offered(following);
  }

  @Override
  public final boolean looksAhead() {
    return !suggested.isEmpty();
  }

  private List<Table> offered(Lists lists) {
    List<String> ports = step().info().inputs().stream().map(Port::name).toList();
    return lists.tables().stream().filter(table -> ports.contains(table.name())).toList();
  }

  /** The lists as they stand in the dialog, for a provider to read when it is asked. */
  protected static Supplier<Lists> shown(StateProvider.StateProviderInitializer dialog) {
    Supplier<Prior[]> priors = dialog.getValueSupplier(Priors.class);
    Supplier<Limit[]> limits = dialog.getValueSupplier(Limits.class);
    Supplier<String> suggested = dialog.getValueSupplier(Suggested.class);
    return () -> new Lists(List.of(priors.get()), List.of(limits.get()), suggested.get());
  }

  /** Gives a part of the lists that the dialog opens with. It also marks that part's field. */
  abstract static class Opening<T> implements StateProvider<T> {
    private Supplier<Lists> lists = () -> new Lists(List.of(), List.of(), "");

    abstract T of(Lists lists);

    @Override
    public final void init(StateProviderInitializer dialog) {
      dialog.computeBeforeOpenDialog();
      lists = shown(dialog);
    }

    @Override
    public final T computeState(NodeParametersInput node) {
      return of(lists.get().completed(Upstream.of(node)));
    }
  }

  static final class Priors extends Opening<Prior[]> implements ParameterReference<Prior[]> {
    @Override
    Prior[] of(Lists lists) {
      return lists.priors().toArray(Prior[]::new);
    }
  }

  /** Marks the list of limits. */
  public static final class Limits extends Opening<Limit[]> implements ParameterReference<Limit[]> {
    @Override
    Limit[] of(Lists lists) {
      return lists.limits().toArray(Limit[]::new);
    }
  }

  static final class Suggested extends Opening<String> implements ParameterReference<String> {
    @Override
    String of(Lists lists) {
      return lists.suggested();
    }
  }

  static final class Absent implements DefaultProvider<String> {
    @Override
    public String getDefault() {
      return "";
    }
  }
}
