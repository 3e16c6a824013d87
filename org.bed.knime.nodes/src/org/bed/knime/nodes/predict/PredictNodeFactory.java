package org.bed.knime.nodes.predict;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Predict. Saved workflows refer to this class by name. */
public final class PredictNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Connect a model, any measurements so far, and as Design the places that you ask about. The output
      gives the model's value and a further reading at each, with their 95% intervals.</p>
      <p>To find where the value is highest and lowest, leave Design unconnected and say in the dialog
      what you can choose.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new PredictParameters())
          .withInputs("model", "priors", "design", "limits", "measurements")
          .withTables("predicted")
          .withPictures("predicted")
          .withAnswer();

  /** Called by KNIME. */
  public PredictNodeFactory() {
    super(NODE.describe(HELP, "prediction interval", "forecast", "optimum", "best settings"));
  }
}
