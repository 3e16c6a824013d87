package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.field.CountField;

/** The sample sizes that several dialogs have, each with its own default. */
public final class Counts {
  private Counts() {}

  /** Saves the outer samples. */
  public static final class Outer extends CountField {}

  /** Saves the inner samples. */
  public static final class Inner extends CountField {}
}
