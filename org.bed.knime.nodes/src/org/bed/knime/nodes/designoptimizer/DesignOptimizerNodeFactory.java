package org.bed.knime.nodes.designoptimizer;

import java.util.List;
import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/**
 * Design Optimizer with the outputs of version 0.1.0, for the workflows that were saved with it.
 */
public final class DesignOptimizerNodeFactory extends DefaultNodeFactory {
  static final StepNode NODE =
      StepNode.of(new DesignOptimizerParameters())
          .withOnly(
              List.of("design", "estimate", "trace", "summary"), List.of("map", "trace", "belief"))
          .withAnswer();

  /** Called by KNIME. */
  public DesignOptimizerNodeFactory() {
    super(NODE.describe(DesignOptimizer2NodeFactory.HELP));
  }
}
