package org.bed.knime.nodes.adapter;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.table.Table;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.node.DefaultNode;
import org.knime.node.RequirePorts.ConfigurablePort;
import org.knime.node.RequirePorts.DynamicPortsAdder;
import org.knime.node.RequirePorts.RequirePortName;

/** Describes a step to KNIME: its name, its ports, and how it is configured and executed. */
public final class StepNode {
  private final StepParameters defaults;
  private final StepInfo info;
  private final List<Port> inputs;
  private final NodePorts outputs;
  private final boolean viewed;

  private StepNode(StepParameters defaults, List<Port> inputs, NodePorts outputs, boolean viewed) {
    this.inputs = inputs;
    this.defaults = defaults;
    this.info = defaults.step().info();
    this.outputs = outputs;
    this.viewed = viewed;
  }

  /**
   * A node whose outputs are the step's tables and then its pictures. Its view has the diagnostics.
   */
  public static StepNode of(StepParameters defaults) {
    StepInfo info = defaults.step().info();
    return new StepNode(
        defaults,
        info.inputs(),
        new NodePorts(
            info.outputs().stream().filter(port -> !port.name().equals("diagnostics")).toList(),
            info.pictures()),
        false);
  }

  /** This node with a view, and with the result in words as one more table, before the pictures. */
  public StepNode withAnswer() {
    return new StepNode(defaults, inputs, outputs.withAnswer(), true);
  }

  /** This node with its report as a view. */
  public StepNode withView() {
    return new StepNode(defaults, inputs, outputs, true);
  }

  /** This node with only the outputs that an earlier version had, for the workflows saved then. */
  public StepNode withOnly(List<String> tables, List<String> pictures) {
    return new StepNode(defaults, inputs, outputs.only(tables, pictures), viewed);
  }

  /**
   * This node without the step's inputs, all of which are optional, as it was before it had any.
   */
  public StepNode withoutInputs() {
    return new StepNode(defaults, List.of(), outputs, viewed);
  }

  /** The node's inputs. */
  public List<Port> inputs() {
    return inputs;
  }

  /** The node's outputs. */
  public NodePorts outputs() {
    return outputs;
  }

  /**
   * The finished node. Its icon is the file {@code icon.png} beside the factory.
   *
   * @param help what follows the step's own description, in the markup of KNIME's node descriptions
   * @param keywords more words by which a search finds the node
   */
  public DefaultNode describe(String help, String... keywords) {
    StepModel model = new StepModel(defaults, inputs, outputs, viewed);
    String summary = escape(info.description());
    DefaultNode described =
        DefaultNode.create()
            .name(info.title())
            .icon("icon.png")
            .shortDescription(summary)
            .fullDescription("<p>" + summary + "</p>" + help)
            .sinceVersion(5, 8, 0)
            .dynamicPorts(this::addPorts)
            .model(
                node ->
                    (defaults.hasDialog()
                            ? node.parametersClass(defaults.getClass())
                            : node.withoutParameters())
                        .configure(model::configure)
                        .execute(model::execute))
            .keywords(
                Stream.concat(Stream.of("Bayesian", "experimental design"), Stream.of(keywords))
                    .toArray(String[]::new));
    return viewed ? described.addView(ReportView::describe) : described;
  }

  private void addPorts(DynamicPortsAdder ports) {
    List<String> typed = defaults.typedTables().stream().map(Table::name).toList();
    for (Port input : inputs) {
      boolean canBeTyped = typed.contains(input.name());
      boolean optional = input.optional() || canBeTyped;
      String note =
          canBeTyped ? " If no table is connected, what is typed in the dialog is used." : "";
      ports.addInputPortGroup(
          "input " + input.name(),
          port(
              title(input) + (optional ? " (optional)" : ""),
              input.description() + note,
              optional ? BufferedDataTable.TYPE_OPTIONAL : BufferedDataTable.TYPE));
    }
    for (Port table : outputs.tables()) {
      ports.addOutputPortGroup(
          "table " + table.name(), port(title(table), table.description(), BufferedDataTable.TYPE));
    }
    for (Port picture : outputs.pictures()) {
      ports.addOutputPortGroup(
          "picture " + picture.name(),
          port(title(picture) + " picture", picture.description(), ImagePortObject.TYPE));
    }
  }

  private static Function<RequirePortName, ConfigurablePort> port(
      String name, String description, PortType type) {
    return port -> port.name(name).description(escape(description)).fixed(type);
  }

  private static String title(Port port) {
    return Character.toUpperCase(port.name().charAt(0))
        + port.name().substring(1).replace('_', ' ');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
