package org.bed.knime.core.model.formula.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;

/** Random ODEs: well-formed ones against the classical Runge–Kutta method, and damaged ones. */
class OdeFuzzTest {
  private static final List<String> NAMES = List.of("x", "y", "t", "a");
  private static final List<String> PIECES =
      List.of(
          "'",
          "' =",
          "(0)",
          "(0) =",
          ";",
          "\n",
          "dose(",
          "dose(x,",
          "d/dt(",
          "dx/dt=",
          ",",
          ")",
          "t",
          "x",
          "y",
          "a",
          "-",
          "0",
          "/0",
          "1e308",
          "tolerance(",
          "<",
          "==",
          "\"",
          "floor",
          "#");

  /** A text, and its value from x, y, t and a. */
  private record Term(String text, ToDoubleFunction<double[]> value) {
    double at(double[] point) {
      return value.applyAsDouble(point);
    }
  }

  private final SplittableRandom random = new SplittableRandom(5);

  @Test
  void wellFormedSystemsMatchFixedSteps() {
    for (int trial = 0; trial < 60; trial++) {
      Term first = term(3);
      Term second = term(3);
      String formula = formula(first, second);
      Predictions found =
          Odes.model(formula)
              .sensitivities(Members.one(0.7), Odes.at(0, 2), new int[] {0}, Monitor.SILENT)
              .orElseThrow();
      double value = solve(first, second, 0.7);
      double slope = (solve(first, second, 0.70001) - solve(first, second, 0.69999)) / 2e-5;
      assertEquals(value, found.values(0)[0], 1e-5 * (1 + Math.abs(value)), formula);
      assertEquals(slope, found.slopes(0, 0)[0], 1e-5 * (1 + Math.abs(slope)), formula);
    }
  }

  @Test
  void damagedSystemsRunOrGiveAClearError() {
    int ran = 0;
    int trials = 2500;
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(formula(term(1), term(0)));
      for (int edit = random.nextInt(1, 3); edit > 0; edit--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        ForwardModel model = Odes.model(text.toString());
        int[] slopes = IntStream.range(0, model.variables().size()).toArray();
        Predictions found = model.predict(Members.one(0.7), Odes.at(0, 2), slopes, Monitor.SILENT);
        assertEquals(found.failed()[0], !found.failure().isEmpty(), text.toString());
        ran++;
      } catch (BadInputException refusal) {
        String message = refusal.getMessage();
        assertTrue(message.matches("model(, formula, .*character \\d+)?: .*[.?]"), message);
      }
    }
    assertTrue(ran > 100 && ran < trials / 2, "ran " + ran);
  }

  private static String formula(Term first, Term second) {
    return "x' = "
        + first.text()
        + " - x; d/dt(y) = "
        + second.text()
        + "; x(0) = a; dose(y, a, 0.5, 1, 2); x + y";
  }

  /** Steps of 1/400, of which the 200th and the 600th start with a dose. */
  private static double solve(Term first, Term second, double a) {
    double h = 1.0 / 400;
    double[] shares = {0, 0.5, 0.5, 1};
    double[] weights = {1, 2, 2, 1};
    double x = a;
    double y = 0;
    for (int step = 0; step < 800; step++) {
      y += step == 200 || step == 600 ? a : 0;
      double[] start = {x, y};
      double[] k = {0, 0};
      for (int stage = 0; stage < 4; stage++) {
        double ahead = shares[stage] * h;
        double[] point = {start[0] + ahead * k[0], start[1] + ahead * k[1], step * h + ahead, a};
        k = new double[] {first.at(point) - point[0], second.at(point)};
        x += h / 6 * weights[stage] * k[0];
        y += h / 6 * weights[stage] * k[1];
      }
    }
    return x + y;
  }

  private Term term(int depth) {
    if (depth == 0) {
      int index = random.nextInt(NAMES.size());
      return new Term(NAMES.get(index), point -> point[index]);
    }
    Term f = term(depth - 1);
    Term g = term(random.nextInt(depth));
    String u = "(" + f.text() + ")";
    String v = "(" + g.text() + ")";
    return switch (random.nextInt(5)) {
      case 0 -> new Term(u + "-" + v, p -> f.at(p) - g.at(p));
      case 1 -> new Term(u + "*cos" + v, p -> f.at(p) * Math.cos(g.at(p)));
      case 2 -> new Term(u + "/(1+" + v + "^2)", p -> f.at(p) / (1 + g.at(p) * g.at(p)));
      case 3 -> new Term("atan" + u, p -> Math.atan(f.at(p)));
      default -> new Term("exp(-" + u + "^2)", p -> Math.exp(-f.at(p) * f.at(p)));
    };
  }
}
