package org.bed.knime.nodes.field;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Preview;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.nodes.table.ModelTag;
import org.bed.knime.nodes.table.Specs;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.workflow.NodeContext;
import org.knime.node.parameters.NodeParametersInput;

/**
 * What is known of a node's inputs before they are executed.
 *
 * @param info the node's step
 * @param specs by port, the columns of the tables that arrive
 */
public record Upstream(StepInfo info, Map<String, DataTableSpec> specs) {
  /** The inputs of the node that KNIME is working on, given by their position. */
  public static Upstream of(StepInfo info, IntFunction<@Nullable DataTableSpec> inputs) {
    Map<String, DataTableSpec> specs = new HashMap<>();
    for (Port port : info.inputs()) {
      OptionalInt position = PortKind.INPUT.position(port);
      DataTableSpec spec = position.isPresent() ? inputs.apply(position.getAsInt()) : null;
      if (spec != null) {
        specs.put(port.name(), spec);
      }
    }
    return new Upstream(info, specs);
  }

  /** The inputs of the node whose dialog is open. Only the context tells which node that is. */
  public static Upstream of(NodeParametersInput dialog) {
    String title =
        NodeContext.getContext().getNodeContainer().getName().replace(" (deprecated)", "");
    StepInfo info =
        Steps.all().stream()
            .map(Step::info)
            .filter(each -> each.title().equals(title))
            .findFirst()
            .orElseThrow();
    DataTableSpec[] specs = dialog.getInTableSpecs();
    return of(info, index -> specs[index]);
  }

  /** Whether a table arrives at this input. */
  public boolean has(String port) {
    return specs.containsKey(port);
  }

  /** The columns at this input; none if no table arrives. */
  public List<ColumnSpec> columns(String port) {
    DataTableSpec spec = specs.get(port);
    return spec == null ? List.of() : Specs.fromKnime(spec);
  }

  /** The names of the columns in all tables whose rows are places to measure. */
  public List<String> placeColumns() {
    return Preview.PLACES.stream()
        .flatMap(port -> columns(port).stream())
        .map(ColumnSpec::name)
        .toList();
  }

  /** What the model's node says of it, if it comes from one. */
  public Optional<ModelTag> model() {
    return Optional.ofNullable(specs.get("model")).flatMap(ModelTag::read);
  }
}
