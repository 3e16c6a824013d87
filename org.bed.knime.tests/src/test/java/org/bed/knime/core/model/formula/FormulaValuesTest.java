package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values and derivatives against closed forms worked out on paper. */
class FormulaValuesTest {
  private static final int[] FIRST = {0};

  private static ForwardModel model(String formula) {
    return Formula.parse(formula, "model").bind(List.of("a"), List.of("x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -x^2                        | -9
          -2^2                        | -4
          2^-x*4                      | 0.5
          2^x^2                       | 512
          x - 1 - 1                   | 1
          x/3/2                       | 0.5
          1 + 2*x^2                   | 19
          x*-2 - -+1                  | -5
          (-x)^3                      | -27
          x^-2*9                      | 1
          x^40/3^39                   | 3
          1.5e1 + .5 + 2. + 010       | 27.5
          MAX(1, X, 2) + Min (x, 7)   | 6
          cos(PI*x)                   | -1
          u = x + 1; V = U*u;; v - x; | 13
          y = 2*x                     | 6
          x = x/2; x*x                | 2.25
          x\u00a0\u2212 1             | 2
          λ_1 = 4; λ_1^0.5            | 2
          =IF(x=3, -x**2, 1)*2**-1    | -4.5
          (x<3) + 2*(x<=3) + 4*(x>3)  | 2
          (x>=3) + 2*(x!=3) + (x<>4)  | 2
          x == 3                      | 1
          (1 < x < 2) + 2*(2 < x < 4) | 2
          (1 < x) < 2                 | 1
          x > 1 and x > 4 or not x>5  | 1
          x > 1 && !(x > 2)           | 0
          AND(x, 2, 1) + OR(0, x)     | 2
          x < 0 and log(-x) > 1       | 0
          1 if x<2 else 5 if x<4 else 7 | 5
          ifelse(x > 0, x, log(-x))   | 3
          u <- x + 1; np.sqrt(u) # so | 2
          LN(exp(x)) + log(8, 2)      | 6
          floor(log10(1000)) + log2(8)| 6
          POWER(x, 2) + pow(2, x)     | 17
          floor(-x/2) + 10*ceil(x/2)  | 18
          round(-2.5) + round(x/7, 2) | -2.57
          mod(-x, 5) + 2*7 %% 4       | 8
          sign(-x)*PI() + TRUE + pi   | 1
          """)
  void readsAsInPrint(String formula, double expected) {
    Design three = Design.of(new double[] {3});
    double value =
        model(formula).predict(Members.one(), three, NO_SLOPES, Monitor.SILENT).values(0)[0];
    assertEquals(expected, value, 1e-13 * Math.abs(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # formula                  | a     | x     | value | by x | by a
          a*x^1                      | 2     | 0     | 0     | 2    | 0
          a*x^2                      | 2     | 0     | 0     | 0    | 0
          a*x^2                      | 2     | -3    | 18    | -12  | 9
          a*x^0                      | 2     | 0     | 2     | 0    | 1
          a*x^101                    | 2     | -1    | -2    | 202  | -1
          a*x^1.5                    | 2     | 0     | 0     | 0    | 0
          x^a                        | 1     | 0     | 0     | 1    | 0
          x^a                        | 2     | 0     | 0     | 0    | 0
          x^a                        | 3     | -2    | -8    | 12   | 0
          x^a/(1 + x^a)              | 2.5   | 0     | 0     | 0    | 0
          sqrt(a)*x                  | 4     | 3     | 6     | 2    | 0.75
          sqrt(a)*x + a              | 0     | 0     | 0     | 0    | 1
          sqrt(a) + 3*x              | 0     | 1     | 3     | 3    | 0
          a*sqrt(x)                  | 2     | 0     | 0     | 0    | 0
          x*sqrt(x) + a*x            | 2     | 0     | 0     | 2    | 0
          sqrt(max(x, 0)) + a*x      | 2     | -1    | -2    | 2    | -1
          sqrt(x^2 + a^2) + x - a    | 0     | 0     | 0     | 1    | -1
          abs(x - a) + x             | 1     | 1     | 1     | 1    | 0
          abs(x - a)                 | 2     | 1     | 1     | -1   | 1
          max(x, a)                  | 1     | 1     | 1     | 0.5  | 0.5
          min(x, x)*a                | 2     | 1     | 2     | 2    | 1
          min(1/x, a) + x            | 2     | 0     | 2     | 1    | 1
          1/(1 + exp(-a*x)) + x      | 1000  | -1    | -1    | 1    | 0
          exp(-x^2/(2*a^2))/a + x    | 1e-3  | 5     | 5     | 1    | 0
          exp(-x^2/(2*a^2))/a + a    | 1e-170| 5     | 1e-170| 0    | 1
          exp(-a/x) + 2*x            | 1     | 0     | 0     | 2    | 0
          a/x                        | 1e-200| 1e-200| 1     | -1e200 | 1e200
          if(x > 0, sqrt(a*x), a*x)  | 2     | -1    | -2    | 2    | -1
          a*floor(x) + (x > a)       | 2     | 1.5   | 2     | 0    | 1
          mod(x, a)                  | 2     | 5     | 1     | 1    | -2
          """)
  void derivativesAreRightAtAwkwardPoints(
      String formula, double a, double x, double value, double byX, double byA) {
    ForwardModel model = model(formula);
    Design design = Design.of(new double[] {x});
    Predictions byDesign = model.predict(Members.one(a), design, FIRST, Monitor.SILENT);
    Predictions byParameter =
        model.sensitivities(Members.one(a), design, FIRST, Monitor.SILENT).orElseThrow();
    assertEquals(value, byDesign.values(0)[0], 1e-14 * Math.abs(value));
    assertEquals(byX, byDesign.slopes(0, 0)[0], 1e-14 * Math.abs(byX));
    assertEquals(byA, byParameter.slopes(0, 0)[0], 1e-14 * Math.abs(byA));
    assertFalse(byDesign.failed()[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max(log(a), 0)*x | the formula takes log(-2), which is not a number
          if(log(a) > 0, 1, x) | the formula takes log(-2), which is not a number
          if(a > 0, 1, sqrt(a*x)) | the formula takes sqrt(-1), which is not a number
          a^x              | the formula takes (-2) ^ (0.5), which is not a number
          x/(a + 2)        | the formula takes (0.5) / (0), which is infinite
          """)
  void aFailedRunIsExplainedAndSparesTheOthers(String formula, String explanation) {
    Members members = new Members(3, new double[][] {{1, -2, 3}});
    Predictions found =
        model(formula).predict(members, Design.of(new double[] {0.5}), FIRST, Monitor.SILENT);
    assertArrayEquals(new boolean[] {false, true, false}, found.failed());
    assertEquals(explanation, found.failure());
  }

  @ParameterizedTest
  @CsvSource({"1, 74", "1, 20000", "5, 1300", "63, 600", "64, 600", "30000, 3"})
  void everyShapeOfCallMatchesPlainJava(int size, int rows) {
    SplittableRandom random = new SplittableRandom(size);
    double[] rates = random.doubles(size, 0.1, 2).toArray();
    double[][] times = new double[rows][];
    Arrays.setAll(times, row -> new double[] {random.nextDouble(0.1, 5)});
    Predictions found =
        model("sqrt(a)*exp(-a*x) + log(x)")
            .predict(
                new Members(size, new double[][] {rates}), Design.of(times), FIRST, Monitor.SILENT);
    for (int row = 0; row < rows; row++) {
      double x = times[row][0];
      for (int member = 0; member < size; member++) {
        double decay = Math.sqrt(rates[member]) * Math.exp(-rates[member] * x);
        assertEquals(decay + Math.log(x), found.values(row)[member], 1e-14);
        assertEquals(1 / x - rates[member] * decay, found.slopes(row, 0)[member], 1e-14);
      }
    }
  }

  @Test
  void listsOnlyWhatTheResultReadsAsTheTablesSpellIt() {
    ForwardModel model =
        Formula.parse("unused = b*z; c*Y + A", "model")
            .bind(List.of("a", "b", "C", "d"), List.of("x", "y", "z"));
    assertEquals(List.of("a", "C"), model.parameters());
    assertEquals(List.of("y"), model.variables());
    Predictions found =
        model.predict(Members.one(1, 10), Design.of(new double[] {2}), FIRST, Monitor.SILENT);
    assertEquals(21, found.values(0)[0]);
  }

  @Test
  void aTruthNeedsNoParameters() {
    ForwardModel model = Formula.parse("a = 1.5; a*x", "truth").bind(List.of(), List.of("x"));
    Predictions found =
        model.predict(Members.one(), Design.of(new double[] {2}), FIRST, Monitor.SILENT);
    assertEquals(3, found.values(0)[0]);
    assertEquals(1.5, found.slopes(0, 0)[0]);
  }

  @Test
  void theLongestFormulasRunWithoutRecursion() {
    StringBuilder sum = new StringBuilder("0");
    for (int term = 1; term <= 8000; term++) {
      sum.append("+x*(a+").append(term).append(')');
    }
    assertValueAndSlope(sum.toString(), 3 * (16_000 + 4000 * 8001.0), 16_000 + 4000 * 8001.0);
    assertValueAndSlope("a" + "+x".repeat(49_000), 147_002, 49_000);
    assertValueAndSlope("-".repeat(99_000) + "a*x", 6, 2);
    assertValueAndSlope("a*x" + "^1".repeat(49_000), 6, 2);
    assertValueAndSlope("abs(".repeat(200) + "a*x" + ")".repeat(200), 6, 2);
  }

  private static void assertValueAndSlope(String formula, double value, double slope) {
    Predictions found =
        model(formula).predict(Members.one(2), Design.of(new double[] {3}), FIRST, Monitor.SILENT);
    assertEquals(value, found.values(0)[0]);
    assertEquals(slope, found.slopes(0, 0)[0]);
  }
}
