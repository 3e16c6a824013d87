package org.bed.knime.nodes.adapter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.field.PortKind;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.node.DefaultNode;
import org.knime.node.RequirePorts.ConfigurablePort;
import org.knime.node.RequirePorts.DynamicPortsAdder;
import org.knime.node.RequirePorts.RequirePortName;

/**
 * Describes a step to KNIME: its name, its ports, and how it is configured and executed.
 *
 * <p>A node has the fixed ports that its factory names, which never change once it is released. The
 * user can add each other port of the step, after the fixed ones.
 */
public final class StepNode {
  private final StepParameters defaults;
  private final StepInfo info;
  private final Map<PortKind, List<Port>> fixed;
  private final boolean viewed;

  private StepNode(StepParameters defaults, Map<PortKind, List<Port>> fixed, boolean viewed) {
    this.defaults = defaults;
    this.info = defaults.step().info();
    this.fixed = fixed;
    this.viewed = viewed;
  }

  /** A node that has no fixed port yet. */
  public static StepNode of(StepParameters defaults) {
    return new StepNode(defaults, Map.of(), false);
  }

  /** This node with these fixed inputs. */
  public StepNode withInputs(String... names) {
    return with(PortKind.INPUT, named(PortKind.INPUT, names));
  }

  /** This node with these tables as its first fixed outputs. */
  public StepNode withTables(String... names) {
    return with(PortKind.TABLE, named(PortKind.TABLE, names));
  }

  /** This node with these pictures as its last fixed outputs. */
  public StepNode withPictures(String... names) {
    return with(PortKind.PICTURE, named(PortKind.PICTURE, names));
  }

  /** This node with a view, and with the result in words as one more fixed table. */
  public StepNode withAnswer() {
    return with(PortKind.TABLE, List.of(StepModel.ANSWER)).withView();
  }

  /** This node with its report as a view. */
  public StepNode withView() {
    return new StepNode(defaults, fixed, true);
  }

  /** The ports of this kind that the node always has, in their order. */
  public List<Port> fixed(PortKind kind) {
    return fixed.getOrDefault(kind, List.of());
  }

  /** The ports of this kind that the user can add. */
  public List<Port> addable(PortKind kind) {
    return offered(kind).stream().filter(port -> !fixed(kind).contains(port)).toList();
  }

  private StepNode with(PortKind kind, List<Port> ports) {
    Map<PortKind, List<Port>> more = new HashMap<>(fixed);
    more.put(kind, Stream.concat(fixed(kind).stream(), ports.stream()).toList());
    return new StepNode(defaults, more, viewed);
  }

  private List<Port> named(PortKind kind, String... names) {
    List<Port> offered = offered(kind);
    return Stream.of(names)
        .map(name -> offered.stream().filter(port -> port.name().equals(name)).findFirst())
        .map(Optional::orElseThrow)
        .toList();
  }

  private List<Port> offered(PortKind kind) {
    return switch (kind) {
      case INPUT -> info.inputs();
      case TABLE -> info.outputs();
      case PICTURE -> info.pictures();
    };
  }

  /**
   * The finished node. Its icon is the file {@code icon.png} beside the factory.
   *
   * @param help what follows the step's own description, in the markup of KNIME's node descriptions
   * @param keywords more words by which a search finds the node
   */
  public DefaultNode describe(String help, String... keywords) {
    StepModel model = new StepModel(defaults, viewed);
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
    for (PortKind kind : PortKind.values()) {
      fixed(kind).forEach(port -> addPort(ports, kind, port, true));
    }
    for (PortKind kind : PortKind.values()) {
      addable(kind).forEach(port -> addPort(ports, kind, port, false));
    }
  }

  private void addPort(DynamicPortsAdder ports, PortKind kind, Port port, boolean isFixed) {
    boolean canBeTyped =
        kind == PortKind.INPUT
            && defaults.typedTables().stream().map(Table::name).anyMatch(port.name()::equals);
    // An input that the user has added must be connected: KNIME's menus add no other type.
    boolean mayStayOpen = isFixed && kind == PortKind.INPUT && (port.optional() || canBeTyped);
    String name =
        title(port) + (kind == PortKind.PICTURE ? " picture" : mayStayOpen ? " (optional)" : "");
    String note =
        canBeTyped ? " If no table is connected, what is typed in the dialog is used." : "";
    PortType table = mayStayOpen ? BufferedDataTable.TYPE_OPTIONAL : BufferedDataTable.TYPE;
    PortType type = kind == PortKind.PICTURE ? ImagePortObject.TYPE : table;
    Function<RequirePortName, ConfigurablePort> group =
        start -> {
          var mode = start.name(name).description(escape(port.description() + note));
          return isFixed ? mode.fixed(type) : mode.optional().supportedTypes(type);
        };
    if (kind == PortKind.INPUT) {
      ports.addInputPortGroup(kind.group(port), group);
    } else {
      ports.addOutputPortGroup(kind.group(port), group);
    }
  }

  private static String title(Port port) {
    return Character.toUpperCase(port.name().charAt(0))
        + port.name().substring(1).replace('_', ' ');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
