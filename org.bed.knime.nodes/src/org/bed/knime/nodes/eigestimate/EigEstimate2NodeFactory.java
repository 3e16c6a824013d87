package org.bed.knime.nodes.eigestimate;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node EIG Estimate. Saved workflows refer to this class by name. */
public final class EigEstimate2NodeFactory extends DefaultNodeFactory {
  static final String HELP =
      """
      <p>Connect a model and a design, which has one row for each planned measurement. To
      compare several designs, put them in one table and tell them apart by a column called
      candidate.</p>
      <p>The score is the expected information gain (EIG): how much the measurements are
      expected to narrow down the unknown parameters. It is in nats; each 0.69 halves the
      range of what is still possible.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new EigEstimateParameters())
          .withInputs("model", "priors", "design", "limits", "measurements")
          .withTables("estimate", "gradient", "precision")
          .withAnswer();

  /** Called by KNIME. */
  public EigEstimate2NodeFactory() {
    super(NODE.describe(HELP, "information gain", "compare designs", "score"));
  }
}
