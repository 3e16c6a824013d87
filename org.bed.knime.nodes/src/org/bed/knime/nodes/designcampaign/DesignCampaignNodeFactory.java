package org.bed.knime.nodes.designcampaign;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Design Campaign. Saved workflows refer to this class by name. */
public final class DesignCampaignNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Each stage chooses a measurement, simulates it from the truth, and learns from it.
      Use it to see how many measurements you will need, and what happens when the model is
      not quite right. For real measurements, use Design Optimizer and Update Belief.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new DesignCampaignParameters())
          .withInputs("model", "priors", "design", "limits", "truth", "schedule", "measurements")
          .withTables("stages", "summary", "history")
          .withPictures("campaign", "belief")
          .withAnswer();

  /** Called by KNIME. */
  public DesignCampaignNodeFactory() {
    super(NODE.describe(HELP, "sequential design", "model error", "adaptive", "stages"));
  }
}
