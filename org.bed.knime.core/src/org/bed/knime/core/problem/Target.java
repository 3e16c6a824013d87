package org.bed.knime.core.problem;

import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;

/** What a design should teach. */
public enum Target {
  ALL,
  PHYSICAL,
  ERROR;

  /** The coordinates that are integrated out. */
  public int[] nuisance(Prior prior) {
    return switch (this) {
      case ALL -> new int[0];
      case PHYSICAL -> prior.coordinates(Role.ERROR);
      case ERROR -> prior.coordinates(Role.PHYSICAL);
    };
  }
}
