package org.bed.knime.core.model.formula;

import java.util.regex.Pattern;

/** The operators, as Excel, R and Python spell them. A longer spelling comes before its start. */
enum Notation {
  POWER("\\^|\\*\\*", 9),
  // Signs bind as tightly as ^ and from the right, which reads both -x^2 and 2^-x as in print.
  NEGATIVE("-", 9),
  POSITIVE("\\+", 9),
  // As in R, whose spelling it is: 2*7 %% 4 is 6.
  REMAINDER("%%", 8),
  TIMES("\\*", 7),
  OVER("/", 7),
  PLUS("\\+", 6),
  MINUS("-", 6),
  UNEQUAL("!=|<>|\u2260", 5),
  AT_MOST("<=|\u2264", 5),
  AT_LEAST(">=|\u2265", 5),
  LESS("<", 5),
  GREATER(">", 5),
  EQUAL("==?", 5),
  NOT("!(?!=)|not(?=\\s++[(\\p{L}\\d_])(?!\\s++(?:and|or|if|else)\\b)", 4),
  AND("&&?|and\\b", 3),
  OR("\\|\\|?|or\\b", 2),
  IF("if\\b", 1),
  ELSE("else\\b", 0);

  private final Pattern spellings;
  private final int precedence;

  Notation(String spellings, int precedence) {
    this.spellings =
        Pattern.compile(spellings, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
    this.precedence = precedence;
  }

  Pattern spellings() {
    return spellings;
  }

  /** The higher, the tighter it binds. */
  int precedence() {
    return precedence;
  }

  boolean isPrefix() {
    return this == NEGATIVE || this == POSITIVE || this == NOT;
  }

  boolean groupsFromRight() {
    return isPrefix() || this == POWER || this == ELSE;
  }

  boolean compares() {
    return precedence == EQUAL.precedence;
  }
}
