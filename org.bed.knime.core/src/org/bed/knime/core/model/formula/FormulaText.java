package org.bed.knime.core.model.formula;

import org.bed.knime.core.run.BadInputException;

/** A formula's text, and what messages call the table that holds it. */
record FormulaText(String text, String place) {
  /** A fault at an index of the text. */
  BadInputException fault(int index, String causeAndRemedy) {
    int lineStart = text.lastIndexOf('\n', index - 1) + 1;
    long line = 1 + text.chars().limit(lineStart).filter(character -> character == '\n').count();
    String lines = text.indexOf('\n') < 0 ? "" : "line " + line + ", ";
    return new BadInputException(
        place + ", formula, " + lines + "character " + (index - lineStart + 1), causeAndRemedy);
  }
}
