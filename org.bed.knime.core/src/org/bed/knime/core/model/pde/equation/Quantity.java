package org.bed.knime.core.model.pde.equation;

import java.util.Locale;

/** The physical numbers of the equation. Each is a setting, and each may be uncertain. */
public enum Quantity {
  DIFFUSIVITY,
  DECAY,
  WIND_X,
  WIND_Y,
  WIND_X_RATE,
  WIND_Y_RATE,
  SOURCE_X,
  SOURCE_Y,
  WIDTH,
  STRENGTH;

  /** The name in a model table and in the priors. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
