package org.bed.knime.nodes.formulamodel;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Formula Model. Saved workflows refer to this class by name. */
public final class FormulaModelNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Write what a sensor reads, as you would in a spreadsheet. Each name in the formula
      is either an unknown parameter, which you list under the priors of the next node, or a
      design variable such as a place or a time, which you list under its limits or give as
      a column of the design.</p>
      <p>The formula that the node starts with is a puff that spreads from an unknown place.
      It suits the next node's starting settings. A formula can do nothing but
      arithmetic.</p>
      <p>Connect the output to Design Optimizer or EIG Map, or to any other Model or Truth
      input.</p>
      """;

  /** Called by KNIME. */
  public FormulaModelNodeFactory() {
    super(
        StepNode.of(new FormulaModelParameters())
            .describe(HELP, "equation", "expression", "forward model"));
  }
}
