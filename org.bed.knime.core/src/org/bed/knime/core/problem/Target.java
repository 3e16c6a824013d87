package org.bed.knime.core.problem;

import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.BadInputException;

/** What a design should teach. */
public enum Target {
  ALL,
  PHYSICAL,
  ERROR;

  /** The coordinates that are integrated out. */
  public int[] nuisance(Prior prior) {
    if (this == ERROR && prior.linksRoles()) {
      throw new BadInputException(
          "priors",
          "an error parameter is correlated with a physical one, so the information about the"
              + " error parameters alone cannot be worked out. Remove that correlation, or swap the"
              + " roles and set target to physical.");
    }
    return switch (this) {
      case ALL -> new int[0];
      case PHYSICAL -> prior.coordinates(Role.ERROR);
      case ERROR -> prior.coordinates(Role.PHYSICAL);
    };
  }
}
