package org.bed.knime.nodes.eiggradient;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node EIG Gradient. Saved workflows refer to this class by name. */
public final class EigGradientNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>The gradient says in which direction each measurement should move to teach more.
      The score is the expected information gain (EIG): how much the measurements are
      expected to narrow down the unknown parameters. It is in nats; each 0.69 halves the
      range of what is still possible.</p>
      <p>This is one of six nodes that spell out the method: Prior Ensemble, Forward PDE,
      ESS Grouping, Pooled EKI, Forward PDE again, EIG Gradient and Design Step. Design
      Optimizer does all of it in one node.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new EigGradientParameters())
          .withInputs("weighted", "predictions")
          .withTables("estimate", "gradient");

  /** Called by KNIME. */
  public EigGradientNodeFactory() {
    super(NODE.describe(HELP, "information gain", "slope", "derivative"));
  }
}
