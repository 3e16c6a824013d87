package org.bed.knime.core.model.formula.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused, and what is a failed run. */
class OdeFailuresTest {
  private static void assertRefused(String cause, Executable work) {
    String message = assertThrows(BadInputException.class, work).getMessage();
    assertTrue(message.startsWith("model") && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x' = -x                        | the result is missing
          c = 2; x' = -x; x(0) = c       | the result is missing
          x' = 1; x' = 2; x              | already defined
          a' = 1; a                      | is also a parameter
          x' = 1; x(0) = 1; x(0) = 2; x  | set twice
          x' = y; y' = 1; x(2) = 1; y(0) = 1; x | all states start at one time
          x' = 1; x(a) = 1; x            | must be a number
          x' = 1; x(5) = 1; dose(x, 1, 2); x | cannot come before the start
          x' = -x(t - 1); x              | only the result can read a state at another time
          x' = 1; x(t + 1)               | a later time than t
          x' = 1; x(t/2)                 | can be read at an earlier time as
          x' = 1; x(t - floor(t))        | can be read at an earlier time as
          x' = 1; x(1 - a)               | To multiply, write *
          x' = 1; x(1 - x)               | To multiply, write *
          x' = 1; d = x - x(t - 1); d(t - 1) | once
          x' = 1; dose(x, 1, every = 2); x | no argument called
          x' = 1; dose(x, 1, count = 2); x | takes a state that has a rate
          x' = 1; y(0) = 1; x            | is not a state
          x' = 1; x(0) = x; x            | cannot read t or a state
          x' = 1; dose(x, t); x          | cannot read t or a state
          x' = 1; dose(a, 1); x          | takes a state that has a rate
          x' = 1; dose(x); x             | takes a state that has a rate
          x' = 1; dose(x, 1, -2); x      | must be 0 or more
          x' = 1; dose(x, 1, 0, 4, 1.5); x | a whole number
          x' = dose(x, 1); x             | a statement of its own
          x' = 1; dose(x, 1) + 2; x      | a statement of its own
          x' = 1; 2*x'                   | a prime can only start
          x'' = -x; x                    | add the state v
          t = t/60; x' = 1; x            | is the time of the ODEs
          T' = 1; T                      | is the time of the ODEs
          x' = 1; tolerance(0.1); x      | from 1e-12 to 1e-3
          """)
  void refusesWhatCannotBeMeant(String formula, String cause) {
    assertRefused(cause, () -> Odes.model(formula));
  }

  @Test
  void needsATimeFromZeroOn() {
    assertRefused(
        "run over the design variable \"t\"",
        () -> Formula.parse("x' = 1; x", "model").bind(List.of(), List.of("time")));
    assertRefused("a reading is at t = -1", () -> Odes.values("x' = 1; x", Members.one(), 2, -1));
  }

  @Test
  void failsARunThatReadsAStateAfterItsRow() {
    Predictions found = Odes.values("x' = 1; x(5) + 0*u", Members.one(), 2, 7);
    assertTrue(Double.isNaN(found.values(0)[0]));
    assertEquals(5, found.values(1)[0], 1e-9);
    assertEquals("the result reads a state at a later time than t", found.failure());
  }

  @Test
  void warnsOfATestThatHoldsForAnInstant() {
    List<String> warnings =
        Formula.parse("x' = if(t == 12, 100, 0); x", "model")
            .warnings(Variables.numeric(List.of()));
    assertTrue(warnings.get(0).contains("an instant only"), warnings.get(0));
    assertEquals(
        List.of(),
        Formula.parse("x' = if(floor(t) == 12 and not t > 20, 100, 0); x", "model")
            .warnings(Variables.numeric(List.of())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x' = -a*x^2; x(0) = 1; x           | "x" or its rate grows without bound at t = 0.5
          x' = -400*a*x; x(0) = 1; x         | "x" or its rate grows without bound at t = 0.8
          x' = 1; x(0) = log(a); x           | takes log(-2), which is not a number, at t = 0
          x' = sqrt(1 + a*t); x              | which is not a number, at t = 0.5
          x' = a; x(0) = 1; log(x)           | takes log(-1), which is not a number
          x' = t^4; y' = (x + (a > 0))^0.5; y      | guard it, as in max(c, 0)^n
          x' = 1; dose(x, 1, a); x           | a dose comes before the start
          x' = (x < 1)*2 + a; x(0) = 0.9; y' = 1.5*sign(0.1 - y)*(a < 0); x + y | make it smooth
          x' = v; v' = -1e16*(a < 0)*x; x(0) = 1; x | 100,000 steps
          """)
  void aFailedRunIsExplainedAndSparesTheOthers(String formula, String cause) {
    Predictions found = Odes.values(formula, new Members(3, new double[][] {{1, -2, 3}}), 1);
    assertArrayEquals(new boolean[] {false, true, false}, found.failed());
    assertTrue(found.failure().contains(cause), found.failure());
    assertEquals(Odes.values(formula, Members.one(3), 1).values(0)[0], found.values(0)[2]);
  }

  @Test
  void readingsBeforeABlowUpStand() {
    Predictions found = Odes.values("x' = x^2; x(0) = 1; x", Members.one(), 1.5, 0.5);
    assertEquals(Double.NaN, found.values(0)[0]);
    assertEquals(2, found.values(1)[0], 1e-5);
  }

  @Test
  void refusesASystemOfWhichMostRunsTakeTooManySteps() {
    Members members =
        new Members(20, new double[][] {IntStream.range(1, 21).asDoubleStream().toArray()});
    assertRefused(
        "the limit is 100,000 steps",
        () -> Odes.values("x' = v; v' = -1e16*a*x; x(0) = 1; x", members, 1));
  }

  @Test
  void refusesTooManyStates() {
    String chain =
        IntStream.rangeClosed(1, 501)
            .mapToObj(index -> "x" + index + "' = x" + (index - 1) + ";")
            .collect(Collectors.joining());
    assertRefused("the limit is 500 states", () -> Odes.model("x0 = 1;" + chain + "x501"));
  }
}
