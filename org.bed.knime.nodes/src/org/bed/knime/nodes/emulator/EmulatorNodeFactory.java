package org.bed.knime.nodes.emulator;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Emulator. Saved workflows refer to this class by name. */
public final class EmulatorNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Use it when your simulator is slow, or runs outside KNIME. Prior Ensemble says which runs
      to make. Make them in any tool, and connect the results as Runs. The output Model then goes to
      Design Optimizer or any other node, which allows for the emulator's own error.</p>
      <p>The answer says whether the runs are enough. If they are not, make those in Next runs, add
      them to the table, and execute again.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new EmulatorParameters())
          .withInputs("priors", "runs", "model")
          .withTables("model", "errors", "next_runs")
          .withPictures("validation")
          .withAnswer();

  /** Called by KNIME. */
  public EmulatorNodeFactory() {
    super(
        NODE.describe(HELP, "surrogate", "Gaussian process", "kriging", "metamodel", "simulator"));
  }
}
