package org.bed.knime.nodes.eigestimate;

import java.util.List;
import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** EIG Estimate with the outputs of version 0.1.0, for the workflows that were saved with it. */
public final class EigEstimateNodeFactory extends DefaultNodeFactory {
  static final StepNode NODE =
      StepNode.of(new EigEstimateParameters())
          .withOnly(List.of("estimate", "gradient"), List.of())
          .withAnswer();

  /** Called by KNIME. */
  public EigEstimateNodeFactory() {
    super(NODE.describe(EigEstimate2NodeFactory.HELP));
  }
}
