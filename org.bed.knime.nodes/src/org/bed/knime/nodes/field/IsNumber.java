package org.bed.knime.nodes.field;

import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation;

/** Marks a {@link RealField} whose text is no number. */
public class IsNumber extends PatternValidation {
  @Override
  protected String getPattern() {
    return RealField.NUMBER;
  }

  @Override
  public String getErrorMessage() {
    return "Type a plain number, like 0.5 or 1e-3, and 1000 for 1,000.";
  }

  /** The field may also be empty. */
  public static final class OrEmpty extends IsNumber {
    @Override
    protected String getPattern() {
      return "(\\s*|" + RealField.NUMBER + ")";
    }
  }

  /** The field may also be empty, or hold an ISO date, time or duration. */
  public static final class OrTime extends IsNumber {
    @Override
    protected String getPattern() {
      return "(\\s*(\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?:\\d\\d.*|-?P[\\dT].*)?|"
          + RealField.NUMBER
          + ")";
    }

    @Override
    public String getErrorMessage() {
      return "Type it like 0.5, 1e-3, 2024-03-31, 08:30 or PT2H.";
    }
  }
}
