package org.bed.knime.nodes.eigmap;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node EIG Map. Saved workflows refer to this class by name. */
public final class EigMapNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Connect a model, say in the dialog what is unknown and where you can measure, and
      look at the picture: bright places are worth measuring. Connect earlier measurements
      to see what is still worth measuring.</p>
      <p>The score is the expected information gain (EIG): how much the measurements are
      expected to narrow down the unknown parameters. It is in nats; each 0.69 halves the
      range of what is still possible.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new EigMapParameters())
          .withInputs("model", "priors", "design", "limits", "measurements")
          .withTables("map")
          .withPictures("map")
          .withAnswer();

  /** Called by KNIME. */
  public EigMapNodeFactory() {
    super(NODE.describe(HELP, "heat map", "information gain"));
  }
}
