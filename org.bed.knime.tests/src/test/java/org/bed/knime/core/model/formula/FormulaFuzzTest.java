package org.bed.knime.core.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

/** Random formulas: well-formed ones against Hipparchus's dual numbers, and damaged ones. */
class FormulaFuzzTest {
  private static final double A = 0.73;
  private static final double X = -1.31;
  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          ",",
          ";",
          "=",
          "+",
          "-",
          "*",
          "/",
          "^",
          " ",
          "\n",
          ".",
          "e",
          "0",
          "1e308",
          "a",
          "x",
          "u",
          "u=",
          "pi",
          "max(",
          "exp",
          "'",
          "\"",
          "[",
          "\0",
          "\ud83d",
          "é",
          "\u2003",
          "#",
          "<",
          "<-",
          "!",
          "==",
          " and ",
          " not ",
          " if ",
          " else ",
          "if(",
          "**",
          "%%",
          "pi()",
          "\"w\"",
          "levels(x,",
          "np.");

  private record Term(String text, Gradient value) {}

  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void wellFormedFormulasMatchDualNumbers() {
    int compared = 0;
    for (int trial = 0; trial < 1200; trial++) {
      Term term = term(4);
      Gradient expected = term.value().add(leaf(0).value()).add(leaf(1).value());
      double[] wanted = {
        expected.getValue(), expected.getPartialDerivative(0), expected.getPartialDerivative(1)
      };
      double size = Math.abs(wanted[0]) + Math.abs(wanted[1]) + Math.abs(wanted[2]);
      if (size < 1e3) {
        ForwardModel model = bind(term.text() + " + a + x");
        Predictions byDesign = predict(model);
        Design design = Design.of(new double[] {X});
        Predictions byParameter =
            model
                .sensitivities(Members.one(A), design, new int[] {0}, Monitor.SILENT)
                .orElseThrow();
        assertEquals(wanted[0], byDesign.values(0)[0], 1e-10 * size, term.text());
        assertEquals(wanted[1], byParameter.slopes(0, 0)[0], 1e-10 * size, term.text());
        assertEquals(wanted[2], byDesign.slopes(0, 0)[0], 1e-10 * size, term.text());
        compared++;
      }
    }
    assertTrue(compared > 1000, "compared " + compared);
  }

  @Test
  void damagedFormulasRunOrGiveAClearError() {
    int refused = 0;
    int trials = 8000;
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(trial % 3 == 0 ? "" : term(2).text());
      for (int edit = random.nextInt(1, 5); edit > 0; edit--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        Predictions found = predict(bind(text.toString()));
        assertEquals(found.failed()[0], !found.failure().isEmpty(), text.toString());
      } catch (BadInputException refusal) {
        String message = refusal.getMessage();
        assertTrue(message.matches("model(, formula, .*character \\d+)?: .*[.?]"), message);
        assertFalse(message.contains("Exception"), message);
        refused++;
      }
    }
    assertTrue(refused > trials / 2 && refused < trials - 200, "refused " + refused);
  }

  private static ForwardModel bind(String formula) {
    return Formula.parse(formula, "model").bind(List.of("a"), List.of("x"));
  }

  private static Predictions predict(ForwardModel model) {
    int[] slopes = IntStream.range(0, model.variables().size()).toArray();
    return model.predict(Members.one(A), Design.of(new double[] {X}), slopes, Monitor.SILENT);
  }

  private Term leaf(int kind) {
    double number = random.nextDouble(0.1, 3);
    return switch (kind) {
      case 0 -> new Term("a", Gradient.variable(2, 0, A));
      case 1 -> new Term("x", Gradient.variable(2, 1, X));
      default -> new Term(Double.toString(number), Gradient.constant(2, number));
    };
  }

  private Term term(int depth) {
    if (depth == 0) {
      return leaf(random.nextInt(3));
    }
    Term left = term(depth - 1);
    Term right = term(random.nextInt(depth));
    String u = "(" + left.text() + ")";
    String v = "(" + right.text() + ")";
    Gradient f = left.value();
    Gradient g = right.value();
    Gradient positive = f.multiply(f).add(1);
    int power = random.nextInt(-3, 6);
    return switch (random.nextInt(30)) {
      case 0 -> new Term(u + "+" + v, f.add(g));
      case 1 -> new Term(u + "-" + v, f.subtract(g));
      case 2 -> new Term(u + "*" + v, f.multiply(g));
      case 3 -> new Term(v + "/(1+" + u + "^2)", g.divide(positive));
      case 4 -> new Term("(1+" + u + "*" + u + ")^-" + v, positive.pow(g.negate()));
      case 5 -> new Term("-" + u + "^" + power, f.pow(power).negate());
      case 6 -> new Term("exp(-" + u + "^2)", f.multiply(f).negate().exp());
      case 7 -> new Term("log(1+" + u + "^2)", positive.log());
      case 8 -> new Term("sqrt(1+" + u + "^2)", positive.sqrt());
      case 9 -> new Term("abs" + u, f.abs());
      case 10 -> new Term("sin" + u, f.sin());
      case 11 -> new Term("cos" + u, f.cos());
      case 12 -> new Term("tan" + u, f.tan());
      case 13 -> new Term("tanh" + u, f.tanh());
      case 14 -> new Term("erf" + u, Erf.erf(f));
      case 15 -> new Term("min(" + u + "," + v + ")", f.getValue() < g.getValue() ? f : g);
      case 16 -> new Term("asin(tanh" + u + "/2)", f.tanh().divide(2).asin());
      case 17 -> new Term("ACOS(sin" + u + "/2)", f.sin().divide(2).acos());
      case 18 -> new Term("np.arctan" + u, f.atan());
      case 19 -> new Term("atan2(" + v + ",1+" + u + "**2)", g.atan2(positive));
      case 20 -> new Term("sinh(sin" + u + ")", f.sin().sinh());
      case 21 -> new Term("cosh(sin" + u + ")", f.sin().cosh());
      case 22 -> new Term("erfc" + u, Erf.erfc(f));
      case 23 -> new Term("log10(1+" + u + "^2)", positive.log10());
      case 24 -> new Term("log1p(" + u + "^2)", f.multiply(f).log1p());
      case 25 -> new Term("expm1(cos" + u + ")", f.cos().expm1());
      case 26 -> new Term("IF(" + u + ">0.3," + v + "," + u + ")", f.getValue() > 0.3 ? g : f);
      case 27 ->
          new Term("(" + u + " if " + v + "<=0.3 else " + v + ")", g.getValue() <= 0.3 ? f : g);
      case 28 -> new Term("mod(" + u + ",0.7)", f.subtract(0.7 * Math.floor(f.getValue() / 0.7)));
      default -> new Term("max(" + u + "," + v + ")", f.getValue() > g.getValue() ? f : g);
    };
  }
}
