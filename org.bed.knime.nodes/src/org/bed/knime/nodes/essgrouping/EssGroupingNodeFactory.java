package org.bed.knime.nodes.essgrouping;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node ESS Grouping. Saved workflows refer to this class by name. */
public final class EssGroupingNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>The effective sample size (ESS) says how many comparison samples really count for
      an outcome. Outcomes with too few are sorted into groups of similar ones. This needs
      no model run.</p>
      <p>This is one of six nodes that spell out the method: Prior Ensemble, Forward PDE,
      ESS Grouping, Pooled EKI, Forward PDE again, EIG Gradient and Design Step. Design
      Optimizer does all of it in one node.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new EssGroupingParameters())
          .withInputs("predictions")
          .withTables("grouped")
          .withPictures("groups");

  /** Called by KNIME. */
  public EssGroupingNodeFactory() {
    super(NODE.describe(HELP, "effective sample size", "cluster", "importance sampling"));
  }
}
