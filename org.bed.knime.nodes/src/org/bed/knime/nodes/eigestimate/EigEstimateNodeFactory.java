package org.bed.knime.nodes.eigestimate;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** EIG Estimate with the outputs of version 0.1.0, for the workflows that were saved with it. */
public final class EigEstimateNodeFactory extends DefaultNodeFactory {
  static final StepNode NODE =
      StepNode.of(new EigEstimateParameters())
          .withInputs("model", "priors", "design", "limits", "measurements")
          .withTables("estimate", "gradient")
          .withAnswer();

  /** Called by KNIME. */
  public EigEstimateNodeFactory() {
    super(NODE.describe(EigEstimate2NodeFactory.HELP));
  }
}
