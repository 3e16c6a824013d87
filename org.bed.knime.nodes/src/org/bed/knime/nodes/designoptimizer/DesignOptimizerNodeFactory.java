package org.bed.knime.nodes.designoptimizer;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/**
 * Design Optimizer with the outputs of version 0.1.0, for the workflows that were saved with it.
 */
public final class DesignOptimizerNodeFactory extends DefaultNodeFactory {
  static final StepNode NODE =
      StepNode.of(new DesignOptimizerParameters())
          .withInputs("model", "priors", "design", "limits", "measurements", "sites")
          .withTables("design", "estimate", "trace", "summary")
          .withPictures("map", "trace", "belief")
          .withAnswer();

  /** Called by KNIME. */
  public DesignOptimizerNodeFactory() {
    super(NODE.describe(DesignOptimizer2NodeFactory.HELP));
  }
}
