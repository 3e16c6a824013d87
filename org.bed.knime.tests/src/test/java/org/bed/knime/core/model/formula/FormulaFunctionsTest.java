package org.bed.knime.core.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gamma function, profiles and named arguments, and the doubts about names. */
class FormulaFunctionsTest {
  private static Predictions at(String formula, List<String> variables, double x) {
    return Formula.parse(formula, "model")
        .bind(List.of(), variables)
        .predict(Members.one(), Design.of(new double[] {x}), new int[] {0}, Monitor.SILENT);
  }

  /** Γ(1/2) is √π, and ψ(1) is minus Euler's constant; the recurrences give the rest. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gamma(x)                              | 1    | 1            | -0.577215665
          gamma(x)/sqrt(pi)                     | -0.5 | -2           | -0.072979948
          lgamma(x + 1) - lgamma(x)             | 500  | 6.214608098  | 0.002
          lgamma(x) - ln(sqrt(pi))              | -0.5 | 0.693147181  | 0.036489974
          log(x, base=10)                       | 100  | 2            | 0.004342945
          log(base = 1 + 1, x = x)              | 8    | 3            | 0.180336880
          np.round(x, decimals=1) + x           | 1.26 | 2.56         | 1
          atan2(x = x, y = 1)                   | 1    | 0.785398163  | -0.5
          ifelse(x > 0, no = 5, yes = 2*x)      | 1    | 2            | 2
          IF(AND(x = 1, NOT(x = 2)), 3*x, 0)    | 1    | 3            | 3
          if(x = 1, max((x = 1), 0), 5)         | 1    | 1            | 0
          stepwise(x, 0, 4, 1, 5, 2, 6)         | 1    | 5            | 0
          stepwise(x, 0, 4, 1, 5, 2, 6)         | -1   | 4            | 0
          stepwise(x, 0, 4, 1, 5, 2, 6)         | 9    | 6            | 0
          linear(x, 0, 4, 1, 5, 3, 1)           | 2    | 3            | -2
          linear(x, 0, 4, 1, 5, 3, 1)           | 7    | 1            | 0
          linear(1, 0, 0, x, 8)                 | 4    | 2            | -0.5
          linear(3, 0, 0, 2, 9, x, 1, 4, 5)     | 1    | 3            | 0
          """)
  void givesTheValueAndTheSlope(String formula, double x, double value, double slope) {
    Predictions found = at(formula, List.of("x"), x);
    assertEquals(value, found.values(0)[0], 1e-8);
    assertEquals(slope, found.slopes(0, 0)[0], 1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          A' = -k*A; A0 = 1; A                  | write A(0) = A0
          A' = -k*A; A_init = 2*k; A            | write A(0) = A_init
          A' = B; B' = 1; B(7) = 0; startA = 1; A | write A(7) = startA
          k2 = 0.3; exp(-k*t)                   | defined, but never used
          gamma*x + gamma(1 - x)                | To multiply, write *
          if(x > 0, y = 1, 0)                   | this = compares
          x' = stepwise(t, 2, 10, 5, 0); x      | also holds before its time
          """)
  void doubts(String formula, String expected) {
    List<String> warnings = Formula.parse(formula, "model").warnings(Variables.numeric(List.of()));
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).contains(expected), warnings.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          A' = -k*A; A0 = 1; A(0) = A0; half = ln(2)/k; A
          y = 2
          gamma*x + lgamma(x)
          x' = stepwise(t, 2, 10, 5, 0); x(2) = 0; x
          """)
  void hasNoDoubt(String formula) {
    assertEquals(List.of(), Formula.parse(formula, "model").warnings(Variables.numeric(List.of())));
  }

  @Test
  void wordsThatOneFormulaTellsApartByCaseNeverMatchEachOther() {
    Variables only = new Variables(List.of("g"), Map.of("g", Words.categories(List.of("Aa"))));
    String formula = "if(g == 'AA', 1, if(g == 'Aa', 2, 3))";
    assertEquals(2, at("levels(g, 'AA', 'Aa', 'aa');" + formula, only, 0).values(0)[0]);
    String message = assertThrows(BadInputException.class, () -> at(formula, only, 0)).getMessage();
    assertTrue(message.contains("is never \"AA\""), message);
  }
}
