package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.updates.ValueReference;

/** The dialog of a step that takes priors and no limits. */
public abstract class BeliefParameters extends ListParameters {
  /** Always empty and never shown. KNIME needs a field for what the priors' provider refers to. */
  @ValueReference(Limits.class)
  Limit[] limits = {};

  /** A dialog with the paper's priors. */
  protected BeliefParameters() {
    super(new Limit[0]);
  }

  @Override
  final Limit[] limits() {
    return limits;
  }
}
