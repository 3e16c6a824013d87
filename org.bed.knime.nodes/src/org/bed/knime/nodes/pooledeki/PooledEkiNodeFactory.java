package org.bed.knime.nodes.pooledeki;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Pooled EKI. Saved workflows refer to this class by name. */
public final class PooledEkiNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>One step of ensemble Kalman inversion (EKI) moves the comparison samples to where
      each group needs them. Send Proposals through Forward PDE, and connect that and
      Weighted to EIG Gradient. Connect the priors so that bounds hold and exact weights are
      possible.</p>
      <p>This is one of six nodes that spell out the method: Prior Ensemble, Forward PDE,
      ESS Grouping, Pooled EKI, Forward PDE again, EIG Gradient and Design Step. Design
      Optimizer does all of it in one node.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new PooledEkiParameters())
          .withInputs("grouped", "priors")
          .withTables("proposals", "weighted");

  /** Called by KNIME. */
  public PooledEkiNodeFactory() {
    super(NODE.describe(HELP, "ensemble Kalman inversion", "pooled posterior", "proposal"));
  }
}
