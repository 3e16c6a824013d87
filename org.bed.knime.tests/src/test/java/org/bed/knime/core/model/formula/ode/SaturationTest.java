package org.bed.knime.core.model.formula.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates that change abruptly within a step, as when a substrate runs out. */
class SaturationTest {
  private static final double[] TIMES = {2, 9.9, 10.5, 24};

  /** The greatest rate a is 10, and the constant b spans ten decades. */
  private static final Members MEMBERS =
      new Members(6, new double[][] {{10, 10, 10, 10, 10, 10}, {1e-9, 1e-6, 5e-4, 0.01, 1, 10}});

  /** A fast state that sends the run to the stiff method from its start. */
  private static final String STIFF = "fast' = 1e7*(1 - fast);";

  /** The solution is 100 − c + b·ln(100/c) = a·t, which also gives the derivatives. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "c' = -a*c/(b + c); c(0) = 100; c",
        "c' = -c*(a/(b + c)); c(0) = 100; c",
        "p' = a*(100 - p)/(b + 100 - p); 100 - p",
        STIFF + "c' = -a*c/(b + c); c(0) = 100; c + 0*fast"
      })
  void followsSaturableClearanceWithItsDerivatives(String formula) {
    Predictions found =
        Odes.model(formula)
            .sensitivities(MEMBERS, times(TIMES), new int[] {0, 1}, Monitor.SILENT)
            .orElseThrow();
    for (int member = 0; member < MEMBERS.size(); member++) {
      double b = MEMBERS.column(1)[member];
      for (int row = 0; row < TIMES.length; row++) {
        double t = TIMES[row];
        double c = fallingRoot(x -> 100 - x + b * Math.log(100 / x) - 10 * t);
        String place = "b = " + b + ", t = " + t + " " + found.failure();
        assertEquals(c, found.values(row)[member], 2e-4, place);
        assertEquals(-t * c / (b + c), found.slopes(row, 0)[member], 2e-4, place);
        assertEquals(Math.log(100 / c) * c / (b + c), found.slopes(row, 1)[member], 2e-4, place);
      }
    }
  }

  /** No divisor changes its sign here. The solution is 100 − c + b²·(1/c − 1/100) = a·t. */
  @ParameterizedTest
  @ValueSource(strings = {"c^2/(b^2 + c^2)", "1/(1 + (b/c)^2)", "1 - 1/(1 + (c/b)^2)"})
  void followsAHillCurve(String share) {
    Members members = new Members(3, new double[][] {{10, 10, 10}, {1e-4, 0.01, 1}});
    Predictions found = predict("c' = -a*(" + share + "); c(0) = 100; c", members, TIMES);
    for (int member = 0; member < members.size(); member++) {
      double b = members.column(1)[member];
      for (int row = 0; row < TIMES.length; row++) {
        double t = TIMES[row];
        double c = fallingRoot(x -> 100 - x + b * b * (1 / x - 0.01) - 10 * t);
        assertEquals(c, found.values(row)[member], 2e-4, "b = " + b + ", t = " + t);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = a; y' = a*exp(-((x - 37)/b)^2)/(b*sqrt(pi)); y",
        "y' = exp(-((t - 3.7)/b)^2)/(b*sqrt(pi)); y + 0*a",
        "x' = a; y' = a*max(0, 1 - ((x - 37)/b)^2)*0.75/b; y",
        "x' = a; y' = a/cosh((x - 37)/b)^2/(2*b); y"
      })
  void findsANarrowPulseOfUnitArea(String formula) {
    Members members = new Members(2, new double[][] {{10, 10}, {1e-4, 0.01}});
    for (double area : predict(formula, members, 24).values(0)) {
      assertEquals(1, area, 1e-4);
    }
  }

  /** Without saturation c would be (t − 5)² − 0.01. It rests at 0 from t = 4.9 to 5 instead. */
  @Test
  void seesAStateThatOnlyTouchesThePole() {
    Members members = new Members(1, new double[][] {{10}, {1e-7}});
    String formula = "s' = 2; c' = s - a*c/(b + c); c(0) = 24.99; c";
    assertEquals(49, predict(formula, members, 12).values(0)[0], 1e-3);
  }

  /** Each pair is one function, with and without a divisor that passes 0. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(0.1 - 0.01*v)/(exp(1 - 0.1*v) - 1) - (0.1 - 0.01*v)/(1 - exp(0.1*v - 1))|0.01*v - 0.1",
        "(v - b)*(v + 3)/(v - b)|v + 3",
        "sin(v)/v*v|sin(v)",
        "if(v > 5, (v - 4)^2*(1/(v - 4)), 1)|max(v - 4, 1)"
      })
  void passesADivisorsZeroThatDoesNoHarm(String pair) {
    Members members = new Members(1, new double[][] {{3}, {1.5}});
    double[] areas =
        Arrays.stream(pair.split("\\|"))
            .map(rate -> "v' = a; v(0) = -20; y' = " + rate + "; y + 0*b")
            .mapToDouble(formula -> predict(formula, members, 17).values(0)[0])
            .toArray();
    assertEquals(areas[1], areas[0], 1e-4 * Math.abs(areas[1]));
  }

  /** The logarithm of x is −a·t + t², which falls to −25 or −100 and is back at 0 at t = a. */
  @ParameterizedTest
  @ValueSource(strings = {"", STIFF})
  void bringsAPopulationBackFromAlmostNothing(String other) {
    for (double a : new double[] {10, 20}) {
      String formula =
          other + "g' = 2; x' = (g - a)*x; x(0) = 1; x" + (other.isEmpty() ? "" : "*fast");
      assertEquals(1, predict(formula, new Members(1, new double[][] {{a}}), a).values(0)[0], 1e-3);
    }
  }

  @Test
  void saysSoWhenNoStepIsShortEnough() {
    Predictions found = predict("c' = -a*c/(c + 1e-30); c(0) = 100; c + 0*b", MEMBERS, 24);
    assertTrue(Double.isNaN(found.values(0)[0]));
    assertTrue(found.failure().startsWith("a divisor in a rate reaches 0 at t = 10"));
  }

  /** Every reaction moves mass between species of equal weight, so their sum never changes. */
  @Test
  void randomNetworksKeepTheirSumAndStayPositive() {
    for (int seed = 0; seed < Integer.getInteger("networks", 40); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int species = random.nextInt(2, 6);
      double[] starts = new double[species];
      Arrays.setAll(starts, at -> at > 0 && random.nextBoolean() ? 0 : decades(random, -2, 2));
      double total = Arrays.stream(starts).sum();
      String formula = network(random, starts);
      double[][] columns = new double[2][8];
      Arrays.setAll(columns[0], at -> decades(random, -1, 1));
      Arrays.setAll(columns[1], at -> decades(random, -1, 1));
      double[] times = {0.3, 2, 11, 60};
      Design design =
          IntStream.range(0, species)
              .mapToObj(at -> Odes.at(at, times))
              .reduce(Design::followedBy)
              .orElseThrow();
      Predictions found =
          Odes.model(formula)
              .predict(new Members(8, columns), design, ForwardModel.NO_SLOPES, Monitor.SILENT);
      for (int member = 0; member < 8; member++) {
        for (int time = 0; time < times.length; time++) {
          double sum = 0;
          for (int at = 0; at < species; at++) {
            double value = found.values(at * times.length + time)[member];
            assertTrue(value >= -1e-6 * total, value + " " + found.failure() + ": " + formula);
            sum += value;
          }
          assertEquals(total, sum, 1e-6 * total, formula);
        }
      }
    }
  }

  private static String network(SplittableRandom random, double[] starts) {
    List<String> laws =
        List.of(
            "S", "S*E", "S^2", "S/(K + S)", "E*S/(K + S)", "S^2/(K^2 + S^2)", "S/(K + S + S^2)");
    StringBuilder formula = new StringBuilder();
    String[] rates = new String[starts.length];
    Arrays.fill(rates, "0");
    for (int reaction = random.nextInt(1, 7); reaction > 0; reaction--) {
      int from = random.nextInt(starts.length);
      int to = (from + random.nextInt(1, starts.length)) % starts.length;
      String law =
          laws.get(random.nextInt(laws.size()))
              .replace("S", "x" + from)
              .replace("E", "x" + random.nextInt(starts.length))
              .replace("K", "(b*" + decades(random, -6, 0) + ")");
      formula.append("r" + reaction + " = a*" + decades(random, -1, 2) + "*" + law + "; ");
      rates[from] += " - r" + reaction;
      rates[to] += " + r" + reaction;
    }
    StringBuilder result = new StringBuilder("0*a*b");
    for (int at = 0; at < starts.length; at++) {
      formula.append("x" + at + "' = " + rates[at] + "; x" + at + "(0) = " + starts[at] + "; ");
      result.append(" + (u == " + at + ")*x" + at);
    }
    return formula.append(result).toString();
  }

  private static double decades(SplittableRandom random, int from, int to) {
    return Math.pow(10, random.nextDouble(from, to));
  }

  private static Predictions predict(String formula, Members members, double... times) {
    return Odes.model(formula)
        .predict(members, times(times), ForwardModel.NO_SLOPES, Monitor.SILENT);
  }

  private static Design times(double... times) {
    return Odes.at(0, times).narrowed(1);
  }

  /** By bisection of the logarithm, between 1e-300 and 100. */
  private static double fallingRoot(DoubleUnaryOperator function) {
    double low = 1e-300;
    double high = 100;
    for (int step = 0; step < 80; step++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (function.applyAsDouble(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
