package org.bed.knime.nodes.field;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.bed.knime.core.step.Port;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;

/** The three kinds of a node's ports. To KNIME, each port is a group of one port or none. */
public enum PortKind {
  INPUT,
  TABLE,
  PICTURE;

  /** The name of the port's group, which KNIME shows in its menus and saves with a workflow. */
  public String group(Port port) {
    return name().toLowerCase(Locale.ROOT) + " " + port.name();
  }

  /**
   * The port's position among the inputs or the outputs of the node that KNIME is working on; empty
   * if the user has not added it. Only the context tells which node that is.
   */
  public OptionalInt position(Port port) {
    NativeNodeContainer node = (NativeNodeContainer) NodeContext.getContext().getNodeContainer();
    PortsConfiguration ports =
        node.getNode().getCopyOfCreationConfig().orElseThrow().getPortConfig().orElseThrow();
    Map<String, int[]> positions =
        this == INPUT ? ports.getInputPortLocation() : ports.getOutputPortLocation();
    int[] found = positions.get(group(port));
    return found == null ? OptionalInt.empty() : OptionalInt.of(found[0]);
  }
}
