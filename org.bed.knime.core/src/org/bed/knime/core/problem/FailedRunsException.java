package org.bed.knime.core.problem;

import org.bed.knime.core.run.BadInputException;

/** Nearly all runs failed at some design. A search takes it as a place to avoid. */
public final class FailedRunsException extends BadInputException {
  private static final long serialVersionUID = 1L;

  FailedRunsException(String causeAndRemedy) {
    super("model", causeAndRemedy);
  }
}
