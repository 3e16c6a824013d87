package org.bed.knime.nodes.designstep;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Design Step. Saved workflows refer to this class by name. */
public final class DesignStepNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Put the nodes from Forward PDE to this one between Recursive Loop Start and
      Recursive Loop End, and feed the new design back. Its extra columns carry the
      optimiser's memory from one pass to the next, so keep them.</p>
      <p>This is one of six nodes that spell out the method: Prior Ensemble, Forward PDE,
      ESS Grouping, Pooled EKI, Forward PDE again, EIG Gradient and Design Step. Design
      Optimizer does all of it in one node.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new DesignStepParameters())
          .withInputs("design", "gradient", "limits")
          .withTables("design");

  /** Called by KNIME. */
  public DesignStepNodeFactory() {
    super(NODE.describe(HELP, "Adam", "gradient ascent", "optimise"));
  }
}
