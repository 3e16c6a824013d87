package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.field.IsConnected;

/** Conditions that hide a list while a table takes its place. */
public final class Connected {
  private Connected() {}

  /** A table arrives at Priors. */
  public static final class Priors extends IsConnected {
    Priors() {
      super("priors");
    }
  }

  /** A table arrives at Limits. */
  public static final class Limits extends IsConnected {
    Limits() {
      super("limits");
    }
  }
}
