package org.bed.knime.nodes.formulamodel;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Formula Model. Saved workflows refer to this class by name. */
public final class FormulaModelNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Pick a starting point, or write what a measurement would read, as you would in a
      spreadsheet. Each name in the formula is either an unknown parameter or something that you
      choose, such as a dose or a time. The next node lists the names and asks for their
      ranges. A formula can do nothing but arithmetic.</p>
      <p>Connect the output to Design Optimizer or EIG Map, or to any other Model or Truth
      input.</p>
      """;

  static final StepNode NODE = StepNode.of(new FormulaModelParameters()).withTables("model");

  /** Called by KNIME. */
  public FormulaModelNodeFactory() {
    super(
        NODE.describe(
            HELP, "equation", "expression", "forward model", "dose-response", "kinetics", "ODE"));
  }
}
