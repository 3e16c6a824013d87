package org.bed.knime.nodes.pdemodel;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** PDE Model without inputs, for the workflows that were saved with versions 0.1.0 and 0.2.0. */
public final class PdeModelNodeFactory extends DefaultNodeFactory {
  static final StepNode NODE = StepNode.of(new PdeModelParameters()).withoutInputs();

  /** Called by KNIME. */
  public PdeModelNodeFactory() {
    super(NODE.describe(PdeModel2NodeFactory.HELP));
  }
}
