package org.bed.knime.nodes.designoptimizer;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Design Optimizer. Saved workflows refer to this class by name. */
public final class DesignOptimizer2NodeFactory extends DefaultNodeFactory {
  static final String HELP =
      """
      <p>Connect a model, and say in the dialog what is unknown and where or when you can
      measure. The first output lists the measurements to take. When you have taken them,
      connect them as Measurements and execute the node again to get the next ones.</p>
      <p>To choose among permitted places, connect them as Sites.  Any limits that you type
      still hold.</p>
      <p>Say first what you want to find out. The answer then replies to that question.</p>
      <p>For the values of the parameters, the score is the expected information gain (EIG): how much the measurements are
      expected to narrow down the unknown parameters. It is in nats; each 0.69 halves the
      range of what is still possible.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new DesignOptimizerParameters())
          .withInputs("model", "priors", "design", "limits", "measurements", "sites")
          .withTables("design", "estimate", "trace", "summary", "precision", "gain")
          .withPictures("map", "trace", "belief")
          .withAnswer();

  /** Called by KNIME. */
  public DesignOptimizer2NodeFactory() {
    super(
        NODE.describe(
            HELP,
            "DoE",
            "design of experiments",
            "sensor placement",
            "optimal design",
            "D-optimal",
            "sampling times",
            "where to measure"));
  }
}
