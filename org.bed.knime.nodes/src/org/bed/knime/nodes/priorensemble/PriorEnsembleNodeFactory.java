package org.bed.knime.nodes.priorensemble;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Prior Ensemble. Saved workflows refer to this class by name. */
public final class PriorEnsembleNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Each row is one possible set of parameter values. Outer rows stand for what may be
      true, and inner rows are what each outcome is compared with. Connect the second output
      to Pooled EKI.</p>
      <p>This is one of six nodes that spell out the method: Prior Ensemble, Forward PDE,
      ESS Grouping, Pooled EKI, Forward PDE again, EIG Gradient and Design Step. Design
      Optimizer does all of it in one node.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new PriorEnsembleParameters())
          .withInputs("priors")
          .withTables("ensemble", "priors");

  /** Called by KNIME. */
  public PriorEnsembleNodeFactory() {
    super(NODE.describe(HELP, "sample", "draw", "Monte Carlo"));
  }
}
