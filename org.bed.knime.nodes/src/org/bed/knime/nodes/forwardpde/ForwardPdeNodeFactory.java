package org.bed.knime.nodes.forwardpde;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Forward PDE. Saved workflows refer to this class by name. */
public final class ForwardPdeNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>The model comes from PDE Model. Slopes are added for the variables that may be
      chosen, or for x and y if none are listed. Any nodes that add the same columns can
      stand in for this one: f[k] is the prediction for row k of the design, sd[k] its
      noise, and df[k]/dx its slope in the variable x.</p>
      <p>This is one of six nodes that spell out the method: Prior Ensemble, Forward PDE,
      ESS Grouping, Pooled EKI, Forward PDE again, EIG Gradient and Design Step. Design
      Optimizer does all of it in one node.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new ForwardPdeParameters())
          .withInputs("model", "ensemble", "design", "limits")
          .withTables("predictions")
          .withPictures("field");

  /** Called by KNIME. */
  public ForwardPdeNodeFactory() {
    super(NODE.describe(HELP, "convection", "diffusion", "solver", "predict"));
  }
}
