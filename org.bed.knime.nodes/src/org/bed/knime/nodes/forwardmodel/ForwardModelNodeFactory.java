package org.bed.knime.nodes.forwardmodel;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Forward Model. Saved workflows refer to this class by name. */
public final class ForwardModelNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>It does what Forward PDE does, for a model of any kind. Slopes are added for the
      variables that may be chosen. Any nodes that add the same columns can stand in for
      this one: f[k] is the prediction for row k of the design, sd[k] its noise, and
      df[k]/dx its slope in the variable x.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new ForwardModelParameters())
          .withInputs("model", "ensemble", "design", "limits")
          .withTables("predictions");

  /** Called by KNIME. */
  public ForwardModelNodeFactory() {
    super(NODE.describe(HELP, "predict", "evaluate", "simulate"));
  }
}
