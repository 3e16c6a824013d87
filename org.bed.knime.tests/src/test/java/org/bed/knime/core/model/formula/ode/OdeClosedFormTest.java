package org.bed.knime.core.model.formula.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ODEs against their solutions on paper, with the derivatives by every input. */
class OdeClosedFormTest {
  private static final Members MEMBERS =
      new Members(3, new double[][] {{1.3, 0.7, 2.1}, {0.2, 0.45, 0.1}});
  private static final Design DESIGN =
      Odes.at(1.7, 9.1, 0.05, 0.6, 1.55, 2.9, 24.3).followedBy(Odes.at(3.2, 5.4, 1.0, 13.7));

  /** Reads all inputs, so that every model has the same ones. */
  private static final String ALL = " + 0*a*b*u*t";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          g' = -a*g; c' = a*g - b*c; g(0) = u; c       | u*a/(a-b)*(exp(-b*t) - exp(-a*t))
          d/dt(x) = a*x*(1 - x/u); x(0) = b; x         | u/(1 + (u/b - 1)*exp(-a*t))
          dx/dt <- -a*x^2; x(0) <- u; log(x)*b         | -log(1/u + a*t)*b
          x' = v; v' = -a^2*x; x(0) = u; x             | u*cos(a*t)
          x' = a*t^3; y' = max(x, 0)^0.5; y            | sqrt(a)*t^3/6
          x' = a*t^b; x                                | a*t^(b + 1)/(b + 1)
          x' = a*exp(-((t - 4*u)/b)^2); x              | a*b*sqrt(pi)/2*(erf((t-4*u)/b) + erf(4*u/b))
          x' = max(0, 0.01 - abs(t - a)); x            | if(t > a, 1e-4, 0)
          k = a*exp(-b*u); x' = 1 - k*x; x             | k = a*exp(-b*u); (1 - exp(-k*t))/k
          x' = b - (-a)*x/9; x(0) = u; x               | (u + 9*b/a)*exp(a*t/9) - 9*b/a
          # Doses and infusions whose times move with the inputs.
          x' = -b*x; dose(x, u, a); x                  | if(t >= a, u*exp(-b*(t - a)), 0)
          x' = -b*x; dose(x, u); x                     | u*exp(-b*t)
          x' = -b*x; dose(x, a, 0, u); x               | a*exp(-b*mod(t, u))*expm1(-b*u*(floor(t/u) + 1))/expm1(-b*u)
          x' = 0; y' = x; dose(x, b, a, u, 2); y       | b*(max(t - a, 0) + max(t - a - u, 0))
          x' = if(t < u, a/u, 0) - b*x; x              | a/u/b*(exp(-b*max(t - u, 0)) - exp(-b*t))
          x' = a < t < a + b/1000; x                   | if(t > a, b/1000, 0)
          x' = mod(t, u) < b; x                        | b*floor(t/u) + min(mod(t, u), b)
          x' = sin(a*t) > 0.99; x                      | p = asin(0.99); (pi - 2*p)/a*floor((a*t + p + pi)/(2*pi))
          x' = sign(a - t); x                          | a - abs(t - a)
          # Switches on a state.
          x' = if(x > 0, -b, 0); x(0) = a; x           | max(a - b*t, 0)
          x' = -if(x > 1, a, b)*x; x(0) = u; x         | s = log(u)/a; if(t < s, u*exp(-a*t), exp(-b*(t - s)))
          x' = if(t < u, sqrt(u - t), 0); x + a        | (u^1.5 - max(u - t, 0)^1.5)/1.5 + a
          # Another start, and states at other times.
          x' = a*t; x(-2025) = u; x/1e6                | (u + a*(t^2 - 2025^2)/2)/1e6
          x' = -b*x; x(-3) = 1; dose(x, u); dose(x, u, a); x | (1 + u)*exp(-b*(t + 3)) + if(t >= a, u*exp(-b*(t - a)), 0)
          x' = -b*x; x(0) = u; x(t - a) - x(t)         | u*(exp(-b*max(t - a, 0)) - exp(-b*t))
          x' = cos(t); x(-4) = u; y = x*t; y(t - a)    | (u + sin(t - a) + sin(4))*(t - a)
          x' = -b*x; dose(x, u, a); x(t - 2)           | if(t >= a + 2, u*exp(-b*(t - a - 2)), 0)
          x' = -b*x; x(-5) = u; dose(x, a, interval = 2); x/x(-1) | n = floor((t + 5)/2) + 1; (u*exp(-b*(t + 5)) + a*exp(-b*mod(t + 5, 2))*expm1(-2*b*n)/expm1(-2*b))/((u + a)*exp(-4*b) + a*exp(-2*b) + a)
          x' = -b*x; x(0) = u; if(t > a, x(a), x)      | u*exp(-b*min(t, a))
          # Profiles whose times and values move.
          x' = -stepwise(t, 0, b, a, 2*b, a + u, 0)*x; x(0) = 1; x | exp(-b*min(t, a) - 2*b*min(max(t - a, 0), u))
          x' = linear(t, a, 0, a + u, b); x            | s = min(max(t - a, 0), u); b*s^2/(2*u) + b*max(t - a - u, 0)
          x' = linear(t, 0, b, a, b, a, u, 100, u); x  | b*min(t, a) + u*max(t - a, 0)
          k = 1e6; x' = k*(gamma(t/9 + a) - x); x      | gamma(t/9 + a - 1/9e6)
          # Stiff: forced, and with doses.
          k = 1e7*a; x' = -k*(x - sin(b*t)); x         | k = 1e7*a; k*(k*sin(b*t) - b*cos(b*t))/(k^2 + b^2)
          k = 1e6; g' = -k*g; c' = k*g - b*c; dose(g, u, a); c | if(t > a, u*1e6/(1e6 - b)*exp(-b*(t - a)), 0)
          # States in very different units, one of them left far behind by the other.
          n' = 0*n; n(0) = 1e20; x' = n*1e-30*cos(9*a*t); x | 1e-10*sin(9*a*t)/(9*a)
          x' = -a*x; x(0) = 1; y' = a*x - a*y; z' = a*y - a*z; v' = a*z - a*v; w' = a*v - a*w; q' = a*w - a*q; q | (a*t)^5/120*exp(-a*t)
          """)
  void matchesTheSolution(String equations, String solution) {
    ForwardModel exact = Odes.model(solution + ALL);
    compare(exact, Odes.model(equations + ALL));
    compare(exact, Odes.model(Odes.NOT_LINEAR + equations + ALL + " + 0*bent"));
  }

  private static void compare(ForwardModel exact, ForwardModel found) {
    int[] both = {0, 1};
    assertClose(
        exact.predict(MEMBERS, DESIGN, both, Monitor.SILENT),
        found.predict(MEMBERS, DESIGN, both, Monitor.SILENT));
    assertClose(
        exact.sensitivities(MEMBERS, DESIGN, both, Monitor.SILENT).orElseThrow(),
        found.sensitivities(MEMBERS, DESIGN, both, Monitor.SILENT).orElseThrow());
  }

  /** Errors count beside the largest number of their kind, or the largest value. */
  private static void assertClose(Predictions exact, Predictions found) {
    assertEquals("", found.failure());
    for (int member = 0; member < MEMBERS.size(); member++) {
      double[] values = series(exact, -1, member);
      for (int slope = -1; slope < exact.slopeCount(); slope++) {
        double[] expected = series(exact, slope, member);
        double allowed = 2e-5 * Math.max(largest(values), largest(expected));
        assertArrayEquals(expected, series(found, slope, member), allowed, "slope " + slope);
      }
    }
  }

  private static double[] series(Predictions all, int slope, int member) {
    return IntStream.range(0, all.measurements())
        .mapToDouble(row -> (slope < 0 ? all.values(row) : all.slopes(row, slope))[member])
        .toArray();
  }

  private static double largest(double[] numbers) {
    return IntStream.range(0, numbers.length)
        .mapToDouble(i -> Math.abs(numbers[i]))
        .max()
        .orElse(0);
  }

  @Test
  void aReadingAtTheTimeOfADoseComesAfterIt() {
    Predictions found =
        Odes.values("x' = 0; dose(x, 1, 0, 0.1, 8); x", Members.one(), 0, 0.1, 0.3, 0.2999, 0.7, 9);
    assertArrayEquals(new double[] {1, 2, 4, 3, 8, 8}, series(found, -1, 0));
  }

  @Test
  void aTailKeepsItsRelativeAccuracy() {
    Predictions found = Odes.values("x' = -a*x - x^2; x(0) = 1e-30; x", Members.one(2), 9);
    assertEquals(1, found.values(0)[0] / (1e-30 * Math.exp(-18)), 2e-5);
  }

  @Test
  void aLinearTailKeepsItFarBelowThePeak() {
    Predictions found = Odes.values("x' = -a*x; x(0) = 1; log(x)", Members.one(2), 100);
    assertEquals(-200, found.values(0)[0], 1e-2);
  }

  @Test
  void aFastOscillationIsNotDampedAway() {
    for (double rate : new double[] {1000, 2000, 2500}) {
      Predictions found = Odes.values("x' = a*v; v' = -a*x; x(0) = 1; x", Members.one(rate), 1);
      assertEquals(Math.cos(rate), found.values(0)[0], 1e-4);
    }
  }

  /** Michaelis–Menten clearance, whose solution is known as the time for each concentration. */
  @Test
  void aSaturatedClearanceMatchesItsImplicitSolution() {
    for (double km : new double[] {20, 1e-4}) {
      for (double c : new double[] {60, 1, 1e-3}) {
        double time = (100 - c + km * Math.log(100 / c)) / 10;
        Predictions found =
            Odes.values("c' = -a*c/(b + c); c(0) = 100; c", Members.one(10, km), time);
        // An early error moves the whole curve along the time.
        assertEquals(c, found.values(0)[0], 1e-5 * time * 10 * c / (km + c));
      }
    }
  }

  @Test
  void aTighterToleranceGivesMoreDigits() {
    for (String rate : List.of("1", "1e8")) {
      String formula =
          "tolerance(1e-10); x' = -x^2; x(0) = 1; y' = "
              + rate
              + "*(x - y - x^2/"
              + rate
              + "); y(0) = 1; y";
      assertEquals(1.0 / 8, Odes.values(formula, Members.one(), 7).values(0)[0], 1e-10);
    }
  }

  @Test
  void statesThatTheResultDoesNotNeedAreLeftOut() {
    String formula = "x' = -a*x; x(0) = 1; waste' = b*u*waste^2; waste(0) = 1; x";
    assertEquals(List.of("a"), Odes.model(formula).parameters());
    assertEquals(List.of("t"), Odes.model(formula).variables());
  }

  @Test
  void aRootAtZeroLeavesTheSlopeFinite() {
    Predictions found =
        Odes.model("x' = a*sqrt(u) + 1; x")
            .predict(Members.one(1), Odes.at(0, 2), new int[] {1}, Monitor.SILENT);
    assertEquals(2, found.values(0)[0], 1e-12);
    assertEquals(0, found.slopes(0, 0)[0]);
  }
}
