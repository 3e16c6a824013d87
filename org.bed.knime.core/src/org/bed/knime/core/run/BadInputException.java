package org.bed.knime.core.run;

/** A fault that the user can mend. Its message is shown as it is, never with a stack trace. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Describes a fault in the user's words.
   *
   * @param place the table, row or setting, such as {@code priors, row 3 (strength)}
   * @param causeAndRemedy what is wrong and what to do about it, in whole sentences
   */
  public BadInputException(String place, String causeAndRemedy) {
    super(place + ": " + causeAndRemedy);
  }
}
