package org.bed.knime.nodes.updatebelief;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Update Belief. Saved workflows refer to this class by name. */
public final class UpdateBeliefNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Connect a model and a table of measurements, which has a column for each design
      variable and one called value. The summary gives each parameter's likely value and
      range. The node warns if the measurements do not fit the model.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new UpdateBeliefParameters())
          .withInputs("model", "priors", "measurements")
          .withTables("summary", "ensemble", "fit")
          .withPictures("belief")
          .withAnswer();

  /** Called by KNIME. */
  public UpdateBeliefNodeFactory() {
    super(NODE.describe(HELP, "posterior", "inference", "parameter estimation", "source location"));
  }
}
