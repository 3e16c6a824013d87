package org.bed.knime.nodes.adapter;

import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.step.Port;

/**
 * A node's outputs, in their order.
 *
 * @param tables some of the step's tables, and perhaps the {@link #ANSWER}
 * @param pictures some of its pictures
 */
public record NodePorts(List<Port> tables, List<Port> pictures) {
  static final Port ANSWER = Port.of("answer", "The result in plain sentences.");

  NodePorts withAnswer() {
    return new NodePorts(Stream.concat(tables.stream(), Stream.of(ANSWER)).toList(), pictures);
  }

  NodePorts only(List<String> tableNames, List<String> pictureNames) {
    return new NodePorts(
        tables.stream().filter(port -> tableNames.contains(port.name())).toList(),
        pictures.stream().filter(port -> pictureNames.contains(port.name())).toList());
  }
}
