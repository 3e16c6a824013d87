package org.bed.knime.core.model.formula.graph;

/** Everything that a graph can do. {@link ArrayLoops} holds the loop for each. */
public enum Operation {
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
  EXPM1("expm1"),
  LOG("log"),
  LOG1P("log1p"),
  /** Not a quotient of logarithms, so that a power of ten gives a whole number. */
  LOG10("log10"),
  SQRT("sqrt"),
  ABS("abs"),
  SIN("sin"),
  COS("cos"),
  TAN("tan"),
  ASIN("asin"),
  ACOS("acos"),
  ATAN("atan"),
  ATAN2("atan2"),
  SINH("sinh"),
  COSH("cosh"),
  TANH("tanh"),
  ERF("erf"),
  ERFC("erfc"),
  GAMMA("gamma"),
  /** The logarithm of the gamma function's size. The next two are its derivatives. */
  LGAMMA("lgamma"),
  DIGAMMA(""),
  TRIGAMMA(""),
  MIN("min"),
  MAX("max"),
  SIGN("sign"),
  FLOOR("floor"),
  /** Like the next two, 1 or 0, and NaN if an operand is, so that a failure is never hidden. */
  LESS("<"),
  AT_MOST("<="),
  EQUAL("=="),
  /** The second operand where the first is not 0, and otherwise the third. */
  SELECT("if"),
  /** The entry of the graph's table at the operand. Its loop is {@link Instruction}'s. */
  LOOKUP(""),
  /** The operand if it is finite, and otherwise 0. */
  FINITE(""),
  /** A product of the chain rule, in which zero times anything is zero. */
  CHAIN("*");

  private final String spelling;

  Operation(String spelling) {
    this.spelling = spelling;
  }

  /** How a formula writes it. */
  public String spelling() {
    return spelling;
  }

  /** Whether its value is constant between jumps. */
  public boolean isStep() {
    return this == SIGN || this == FLOOR || this == LESS || this == AT_MOST || this == EQUAL;
  }
}
