package org.bed.knime.nodes.externalmodel;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node External Model. Saved workflows refer to this class by name. */
public final class ExternalModelNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Your simulator runs behind a UM-Bridge server, on this computer or on a cluster.
      This node only writes the settings into a table. The server is first contacted when a
      node that uses the model executes.</p>
      <p>Connect the output to Design Optimizer or EIG Map, or to any other Model or Truth
      input.</p>
      """;

  static final StepNode NODE = StepNode.of(new ExternalModelParameters()).withTables("model");

  /** Called by KNIME. */
  public ExternalModelNodeFactory() {
    super(NODE.describe(HELP, "UM-Bridge", "simulator", "cluster", "HPC"));
  }
}
