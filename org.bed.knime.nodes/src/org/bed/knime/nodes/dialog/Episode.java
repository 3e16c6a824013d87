package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsConnected;

/** The field that cuts a table of conditions into scenarios. */
public final class Episode extends CountField {
  /** Holds when such a table arrives. */
  public static final class HasConditions extends IsConnected {
    HasConditions() {
      super("conditions");
    }
  }
}
