package org.bed.knime.core.model.formula;

/** Everything that a formula can do. {@link ArrayLoops} holds the loop for each. */
enum Operation {
  CONSTANT(""),
  INPUT(""),
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  NEGATE("-"),
  /** The third operand is exp(exponent·log(base)), which is the answer for an ordinary base. */
  POWER("^"),
  EXP("exp"),
  LOG("log"),
  SQRT("sqrt"),
  ABS("abs"),
  SIN("sin"),
  COS("cos"),
  TAN("tan"),
  TANH("tanh"),
  ERF("erf"),
  MIN("min"),
  MAX("max"),
  SIGN(""),
  /** A product of the chain rule, in which zero times anything is zero. */
  CHAIN("");

  private final String spelling;

  Operation(String spelling) {
    this.spelling = spelling;
  }

  /** How a formula writes it; empty if it cannot. */
  String spelling() {
    return spelling;
  }
}
