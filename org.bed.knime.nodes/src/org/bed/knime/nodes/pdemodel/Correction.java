package org.bed.knime.nodes.pdemodel;

import org.knime.node.parameters.widget.choices.Label;

/** What is added to the source. */
enum Correction {
  @Label(value = "None", description = "The source is used as it is.")
  NONE,
  @Label(
      value = "Neural network",
      description = "A small network of the offset from the centre is added.")
  NETWORK
}
