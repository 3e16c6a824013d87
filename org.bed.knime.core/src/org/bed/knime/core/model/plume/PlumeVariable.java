package org.bed.knime.core.model.plume;

import java.util.Locale;

/** What a row can tell the plume. */
public enum PlumeVariable {
  X,
  Y,
  Z,
  WIND_SPEED,
  WIND_FROM,
  STABILITY,
  WIND_SD,
  X_END,
  Y_END,
  T;

  /** The column's name. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
