package org.bed.knime.nodes.pdemodel;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node PDE Model. Saved workflows refer to this class by name. */
public final class PdeModelNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>A substance is released at a steady rate from time 0, spreads by diffusion, drifts
      with the wind and may decay, inside a rectangle with closed walls. A sensor reads its
      concentration at the place x, y and the time t. Use any units, as long as they
      agree.</p>
      <p>The node starts with the problem of the paper by Yang, Dong and Wu. Any number of
      the source or the transport becomes an unknown parameter when the priors name it.</p>
      <p>For a real site, add the input ports for a table of sources, and for a record of the
      wind or a field of flow. They travel inside the model that comes out.</p>
      <p>Connect the output to Design Optimizer or EIG Map, or to any other Model or Truth
      input.</p>
      """;

  static final StepNode NODE = StepNode.of(new PdeModelParameters()).withTables("model");

  /** Called by KNIME. */
  public PdeModelNodeFactory() {
    super(
        NODE.describe(
            HELP, "convection", "diffusion", "advection", "plume", "source", "groundwater"));
  }
}
