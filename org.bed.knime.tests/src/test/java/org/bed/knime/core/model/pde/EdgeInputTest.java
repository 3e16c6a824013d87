package org.bed.knime.core.model.pde;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input at and past the edges gives the right value or a clear error. */
class EdgeInputTest {
  private static final Design SENSOR = Design.of(new double[] {0.5, 0.4, 0.06});

  @Test
  void atTheStartNothingIsReadAndTheRiseIsTheSource() {
    for (Problem problem :
        List.of(Problem.PAPER, Problem.STRUCTURAL, Problem.ROOM.source(0, 0.3))) {
      double x = problem.get("source_x");
      double source = GreensFunction.source(problem).applyAsDouble(x, 0.31);
      assertArrayEquals(new double[] {0, 0, 0, source}, problem.read(x, 0.31, 0), 2e-4 * source);
      assertEquals(1e-12 * source, problem.read(x, 0.31, 1e-12)[0], 2e-16 * source);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0.5, -0.1, 'row 1: t must be at least 0, but is -0.1'",
    "0.5, 0.5, NaN, t must be at least 0",
    "1.001, 0.5, 1, 'x is 1.001, outside the model''s domain from 0 to 1'",
    "0.5, -2, 1, change y_min and y_max"
  })
  void sensorOutsideTheDomainOrBeforeTheStartIsRefused(
      double x, double y, double time, String words) {
    assertRefused(words, () -> Problem.ROOM.read(x, y, time));
  }

  @Test
  void sensorThatRoundingPutsOutsideAWallIsOnIt() {
    assertArrayEquals(
        Problem.ROOM.read(1, 0, 0.2), Problem.ROOM.read(Math.nextUp(1.0), -1e-17, 0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "diffusivity, 0, diffusivity must be above 0",
    "width, -1, width must be above 0",
    "x_max, -3, x_min must be below x_max",
    "source, square, gaussian",
    "decay, -1e4, 'at t = 0.06, a decay below 0 makes the substance grow by a factor of exp(600)'",
    "width, 1e-200, too large or too small to compute with",
    "diffusivity, 1e300, too large or too small to compute with"
  })
  void impossibleSettingIsRefused(String key, String value, String words) {
    assertRefused(words, () -> Problem.PAPER.with(key, value).read(SENSOR.row(0)));
  }

  @Test
  void plumeTooThinToFollowIsRefused() {
    Problem needle = Problem.PAPER.with("diffusivity", 1e-14).with("width", 1e-7);
    assertRefused(
        "the wind is too strong for so little diffusion", () -> needle.read(SENSOR.row(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "diffusivity, 0, 'diffusivity must be above 0, but is 0'",
    "width, -0.1, width must be above 0",
    "wind_x, NaN, wind_x must be a finite number",
    "decay, -1e4, check the sign and the units of decay",
    "source_x, 1e9, weights are far too large for these distances",
    "w20, 1e12, weights are far too large"
  })
  void impossibleMemberFailsAloneAndSaysWhy(String key, double value, String words) {
    double usual = Problem.STRUCTURAL.get(key);
    Members members = new Members(3, new double[][] {{usual, value, usual}});
    Predictions found =
        Problem.STRUCTURAL
            .model(List.of(key))
            .predict(members, SENSOR, Problem.ALL_SLOPES, Monitor.SILENT);
    assertArrayEquals(new boolean[] {false, true, false}, found.failed());
    assertTrue(found.failure().contains(words), found.failure());
    assertEquals(Problem.STRUCTURAL.read(SENSOR.row(0))[0], found.values(0)[2], 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"gaussian, -0.06", "quartic, 1.3", "rational, -20"})
  void onlyThePartOfTheSourceInsideTheWallsCounts(String shape, double sourceX) {
    Problem problem = Problem.ROOM.with("source", shape).source(sourceX, 0.4);
    double expected = GreensFunction.reading(problem, 0.1, 0.2, 0.3, 0.1);
    assertEquals(expected, problem.read(0.2, 0.3, 0.1)[0], 1e-3 * expected);
  }

  @Test
  void sourceFarOutsideGivesZero() {
    assertArrayEquals(new double[4], Problem.ROOM.source(1e200, -50).read(0.2, 0.3, 0.1), 1e-300);
  }

  @Test
  void hugeDiffusivityMixesAtOnce() {
    double[] found =
        Problem.ROOM.source(0.4, 0.5).wind(1, 2, 3, 4).with("diffusivity", 1e12).read(0.9, 0.1, 3);
    assertArrayEquals(new double[] {6, 0, 0, 2}, found, 1e-4);
  }

  /** The air that enters keeps the wall's concentration, which the source there goes on raising. */
  @Test
  void tinyDiffusivityLeavesTheWindAlone() {
    Problem problem = Problem.ROOM.source(0, 0.5).wind(2, 0, 0, 0).with("diffusivity", 1e-12);
    double peak = 2 / (2 * Math.PI * 0.05 * 0.05);
    double crossing = peak * Math.sqrt(Math.PI / 2) * 0.05 / 2;
    double expected = crossing + peak * (1 - 0.8 / 2);
    assertEquals(expected, problem.read(0.8, 0.5, 1)[0], 1e-4 * expected);
  }

  /** On a source in the open, u = s/(4πD)·ln(1 + 2Dt/h²). */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-9, 1e-20})
  void tinyWidthIsResolved(double width) {
    double expected = 2 / (4 * Math.PI) * Math.log1p(2 * 0.05 / (width * width));
    Problem problem = Problem.PAPER.wind(0, 0, 0, 0).with("width", width);
    assertEquals(expected, problem.read(0.25, 0.25, 0.05)[0], 1e-5 * expected);
  }

  /** Long after the start, the release balances the decay. */
  @Test
  void veryLateReadingIsSteady() {
    Problem problem = Problem.ROOM.with("decay", 5);
    double expected = GreensFunction.reading(problem, 0.2, 0.7, 0.6, 4);
    double[] found = problem.read(0.7, 0.6, 1e15);
    assertEquals(expected, found[0], 1e-3 * expected);
    assertEquals(0, found[3], 1e-9);
  }

  @Test
  void impossibleFieldIsRefused() {
    assertRefused(
        "the limit is 4,000,000 cells in a grid", () -> Problem.PAPER.field(0.06, 100_000));
    assertRefused("t must be at least 0", () -> Problem.PAPER.field(-1, 20));
    assertRefused("a decay below 0", () -> Problem.PAPER.with("decay", -1e5).field(1, 20));
  }

  @Test
  void networkTooSharpForItsLatticeWarns() {
    List<String> warnings = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    PdeModel model = Problem.STRUCTURAL.model(List.of("w7"));
    model.predict(Members.one(9), SENSOR, ForwardModel.NO_SLOPES, monitor);
    assertEquals(List.of(), warnings);
    model.predict(
        new Members(2, new double[][] {{9, 200}}), SENSOR, ForwardModel.NO_SLOPES, monitor);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("w5 to w12"), warnings::toString);
  }

  /** One member and one sensor make a single task, so only checks inside it can stop it. */
  @Test
  void oneLongSolveCanBeCancelled() {
    AtomicInteger checks = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return checks.incrementAndGet() > 10;
          }
        };
    PdeModel model = Problem.ROOM.model(List.of());
    assertThrows(
        CancellationException.class,
        () -> model.predict(Members.one(), SENSOR, ForwardModel.NO_SLOPES, impatient));
    assertEquals(
        Problem.ROOM.read(SENSOR.row(0))[0],
        model.predict(Members.one(), SENSOR, ForwardModel.NO_SLOPES, Monitor.SILENT).values(0)[0]);
    checks.set(0);
    assertThrows(
        CancellationException.class, () -> model.fieldAround(new double[0], SENSOR, impatient));
  }

  private static void assertRefused(String words, Executable action) {
    String message = String.valueOf(assertThrows(BadInputException.class, action).getMessage());
    assertTrue(message.contains(words), message);
  }
}
