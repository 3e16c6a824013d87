package org.bed.knime.nodes.dialog;

import org.knime.node.parameters.widget.choices.Label;

/** How inner samples are weighted. */
public enum Weights {
  @Label(
      value = "Exact",
      description = "Right for any model, because the density of each proposal is known.")
  EXACT,
  @Label(
      value = "As in the paper",
      description = "The method as published. It is biased unless the model is linear.")
  PAPER;

  /** The title of the setting. */
  public static final String TITLE = "Weights";

  /** The description of the setting. */
  public static final String DESCRIPTION = "How the inner samples are drawn and weighted.";
}
