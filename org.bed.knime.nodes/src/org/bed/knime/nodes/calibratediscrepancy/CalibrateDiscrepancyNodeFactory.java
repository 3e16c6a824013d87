package org.bed.knime.nodes.calibratediscrepancy;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Calibrate Discrepancy. Saved workflows refer to this class by name. */
public final class CalibrateDiscrepancyNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>At least one parameter must have the role of model error. The output Calibrated is
      a priors table, which any node with a Priors input takes.</p>
      <p>A single fitted value hides how unsure it is. For honest ranges of the physical
      parameters, use Update Belief, which allows for every value of the error
      parameters.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new CalibrateDiscrepancyParameters())
          .withInputs("model", "priors", "measurements")
          .withTables("calibration", "calibrated", "fit")
          .withAnswer();

  /** Called by KNIME. */
  public CalibrateDiscrepancyNodeFactory() {
    super(NODE.describe(HELP, "model error", "calibration", "fit"));
  }
}
