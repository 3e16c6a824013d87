package org.bed.knime.nodes.dialog;

import org.knime.node.parameters.widget.choices.Label;

/** What a design should teach. */
public enum Target {
  @Label(value = "All parameters", description = "Everything that is unknown.")
  ALL,
  @Label(
      value = "Those of interest",
      description = "The physical parameters, whatever the error parameters are.")
  PHYSICAL,
  @Label(value = "Model error", description = "The parameters with the role error.")
  ERROR,
  @Label(value = "Those that I name", description = "The others are integrated out.")
  NAMED;

  /** The title of the setting. */
  public static final String TITLE = "Learn about";

  /** The description of the setting. */
  public static final String DESCRIPTION =
      "Which parameters the measurements should teach you about. All and those of interest differ only if some have the role of model error, as an unknown noise has.";
}
