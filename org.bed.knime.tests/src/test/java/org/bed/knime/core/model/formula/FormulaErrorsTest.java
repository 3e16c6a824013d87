package org.bed.knime.core.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.model.FormulaKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake is refused with its position and its cause. */
class FormulaErrorsTest {
  private static String refusal(String formula) {
    return assertThrows(
            BadInputException.class,
            () ->
                Formula.parse(formula, "model")
                    .bind(List.of("slope", "both"), List.of("x", "Both")))
        .getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x*slop              | 3  | Did you mean "slope"?
          u = nothing; x      | 5  | Known: slope, both, x
          x + both            | 5  | both a parameter and a design variable
          slope = 2; slope*x  | 1  | is also a parameter
          u = v; v = 1; u     | 5  | used before it is defined
          u = 1; U = 2; u     | 8  | already defined
          x; 2*x              | 1  | only the last expression
          u = 1 v = 2; u      | 7  | an operator is missing
          2x                  | 2  | an operator is missing
          2(x)                | 2  | an operator is missing
          (x)(x)              | 4  | an operator is missing
          slope(x)            | 1  | To multiply, write *
          sqr(x)              | 1  | no function "sqr". To multiply
          exp(x, 1)           | 1  | takes one argument, but has 2
          max(x)              | 1  | takes two or more arguments
          log(x, basis=10)    | 8  | no argument called "basis". It takes x, base
          max(x = 1, 2)       | 5  | To compare, write ==
          log(base=2, base=3) | 13 | given twice
          log(base=2)         | 1  | lacks an argument
          log(x, base=)       | 13 | missing before ")"
          linear(x, 0, 1, 2)  | 1  | pairs of a time and a value
          stepwise(x,2,0,1,5) | 1  | 1 comes after 2
          exp()               | 1  | takes one argument, but has 0
          x*()                | 4  | missing before ")"
          max(x,)             | 7  | missing before ")"
          x +                 | 4  | missing here
          u = ; x             | 5  | missing here
          x * / 2             | 5  | missing before "/"
          x***2               | 4  | missing before "*"
          if(x > 1; 2; 3)     | 9  | Separate arguments with commas
          if(x > 1, 2)        | 1  | takes three arguments
          1 if x              | 3  | has no "else"
          (1 if x) else 2     | 4  | has no "else"
          1 else 2            | 3  | has no "if"
          2*!x                | 3  | Put it in brackets
          5% + x              | 2  | 0.05 for 5%
          x//2                | 2  | Write floor(a/b)
          e^x                 | 1  | write exp(x)
          x == "iron          | 6  | never closed
          x == "iron"         | 6  | each of its values is a number
          2*x == "iron"       | 8  | the name of a design variable
          slope == "iron"     | 1  | is not a design variable
          levels(x); x        | 1  | takes a design variable and its words
          1,5*x               | 2  | decimals with a point
          (1,5)*x             | 3  | decimals with a point
          2*(x + (1)          | 3  | never closed
          x)                  | 2  | closes nothing
          1e999*x             | 1  | too large
          x + 1 = 2           | 7  | starts a definition
          x ? 1 : 2           | 3  | has no meaning
          x[1]                | 2  | has no meaning
          0x10                | 2  | an operator is missing
          x + "text"          | 5  | can only be compared
          System.exit(1)      | 7  | has no meaning
          """)
  void namesThePositionAndTheCause(String formula, int character, String cause) {
    String message = refusal(formula);
    assertTrue(message.startsWith("model, formula, character " + character + ": "), message);
    assertTrue(message.contains(cause), message);
  }

  @Test
  void countsLines() {
    String message = refusal("u = 1;\r\nv = 2;\r\n  u*w");
    assertTrue(message.startsWith("model, formula, line 3, character 5: \"w\""), message);
  }

  @Test
  void aParameterCannotBeCalledPi() {
    Formula formula = Formula.parse("pi*x", "model");
    String message =
        assertThrows(BadInputException.class, () -> formula.bind(List.of("Pi"), List.of("x")))
            .getMessage();
    assertTrue(message.contains("both the number 3.14159... and a parameter"), message);
  }

  @Test
  void refusesWhatIsPastTheLimits() {
    assertTrue(refusal("x+".repeat(50_000) + "x").contains("100,000 characters"));
    assertTrue(refusal("(".repeat(201) + "x" + ")".repeat(201)).contains("200 levels"));
    assertTrue(refusal("exp(".repeat(20_000)).contains("200 levels"));
  }

  @Test
  void theKindChecksTheSyntaxWithoutKnowingTheNames() {
    FormulaKind kind = new FormulaKind();
    kind.check(Settings.of(kind.settings(), Map.of("formula", "any*name")), "model");
    Settings none = Settings.of(kind.settings(), Map.of());
    assertEquals(
        "truth: the formula is empty. Write what a sensor reads, such as a*exp(-k*t).",
        assertThrows(BadInputException.class, () -> kind.check(none, "truth")).getMessage());
  }
}
