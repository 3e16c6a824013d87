package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

/** Words in quotes, statements on several lines, and the warnings about a formula's text. */
class FormulaWordsTest {
  private static final Variables METALS = variables("iron", "Nickel", "zinc; #2");

  private static Variables variables(String... words) {
    return new Variables(List.of("metal"), Map.of("metal", Words.categories(List.of(words))));
  }

  private static double[] values(String formula) {
    Design design = Design.of(new double[] {0}, new double[] {1}, new double[] {2});
    Predictions found =
        Formula.parse(formula, "model")
            .bind(List.of(), METALS)
            .predict(Members.one(), design, NO_SLOPES, Monitor.SILENT);
    return IntStream.range(0, 3).mapToDouble(row -> found.values(row)[0]).toArray();
  }

  @Test
  void aWordMatchesInAnyCaseAndWithAnyQuotes() {
    assertArrayEquals(
        new double[] {2, 7, 10},
        values(
            "if(metal == \"NICKEL\", 5, 0) + 2*('zinc; #2' != metal) + 10*(metal=\u201czinc; #2\u201d)"));
  }

  @Test
  void aListedWordNeedNotBeInTheTables() {
    String levels = "levels(metal, 'iron', 'nickel', 'zinc; #2', 'gold');";
    assertArrayEquals(
        new double[] {1, 0, 0}, values(levels + "(metal == 'gold') + (metal == 'iron')"));
  }

  @Test
  void aLineBreakEndsAStatementOnlyWhereNothingElseCould() {
    assertArrayEquals(
        new double[] {8, 0, 0},
        values("u <- 1 + # one\n 2\nv = (u\n + 5)\nif(metal == 'iron',\n v, 0)"));
    assertArrayEquals(new double[] {-1, -2, -2}, values("u = (metal == 'iron')\n - 2;\n u"));
    String message =
        assertThrows(BadInputException.class, () -> values("u = 1\nv = 2\n-u")).getMessage();
    assertTrue(message.contains("line 3, character 1: this line may be"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          metal == "nikel"                           | Did you mean "Nickel"?
          metal == "gold"                            | levels(metal, "iron", "Nickel"
          (metal == "iron") + metal                  | no size and no order
          (metal == "iron") + (metal == 1)           | no size and no order
          metal < "iron"                             | no size and no order
          levels(metal, "iron", "nickel"); 1         | "zinc; #2", which is not among its levels
          levels(metal, "iron", "nickel", "zinc; #2"); metal == "irn" | Did you mean "iron"?
          """)
  void refusesWhatWouldSilentlyNeverHold(String formula, String cause) {
    String message = assertThrows(BadInputException.class, () -> values(formula)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void listsItsNamesWithoutRunning() {
    Formula formula = Formula.parse("u = Heat*pi; if(metal == 'iron', u, b)*TRUE", "model");
    assertEquals(List.of("Heat", "metal", "b"), formula.names());
    assertEquals(List.of("metal"), formula.categories());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a*exp(-t/T) + T     | character 10: "t" and "T" are one name
          =log(t)             | base 10 in Excel
          LOG(t)              | base 10 in Excel
          =ATAN2(t, 1)        | x before y in Excel
          =exp(-t^2)          | (-x)^2 in Excel
          =2^t^2              | (a^b)^c in Excel
          metal == "nickel"   | does not tell these values of "metal" apart: iron, nickle
          """)
  void warnsOnce(String formula, String cause) {
    List<String> warnings =
        Formula.parse(formula, "model").warnings(variables("iron", "nickel", "nickle"));
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).contains(cause), warnings.get(0));
  }

  @Test
  void doesNotWarnOfWhatIsClear() {
    for (String formula :
        List.of(
            "log(t) - t^2^t",
            "=LOG(t, 2)*-(t^2) + EXP(t)*exp(t)",
            "metal == 'iron' or metal == 'nickel'",
            "levels(metal, 'iron', 'nickel', 'zinc; #2'); metal == 'iron'")) {
      assertEquals(List.of(), Formula.parse(formula, "model").warnings(METALS), formula);
    }
  }
}
