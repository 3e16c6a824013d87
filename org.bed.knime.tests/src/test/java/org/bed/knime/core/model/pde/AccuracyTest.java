package org.bed.knime.core.model.pde;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Readings of seeded random problems against independent methods. The property {@code pde.problems}
 * sets how many of each family are tried, and has the errors printed.
 */
class AccuracyTest {
  private static final String PROBLEMS = "pde.problems";

  /** Of the reading, plus a thousandth of what a sensor on the source reads. */
  private static final double SOURCE_TOLERANCE = 3e-3;

  /** Of the network's typical size, 3, times the time. */
  private static final double NETWORK_TOLERANCE = 1e-3;

  @Test
  void stillAirMatchesImages() {
    checkSource("still air", RandomProblem::stillAir, AccuracyTest::greensFunction);
  }

  @Test
  void changingWindMatchesGreensFunction() {
    checkSource("open air", RandomProblem::openAir, AccuracyTest::greensFunction);
  }

  @Test
  void steadyWindOnWallsMatchesReflectedBrownianMotion() {
    checkSource("windy corner", RandomProblem::windyCorner, AccuracyTest::greensFunction);
  }

  @Test
  void veryStrongWindMatchesReflectedBrownianMotion() {
    checkSource("gale", RandomProblem::gale, AccuracyTest::greensFunction);
  }

  @Test
  void turningWindBetweenWallsMatchesFiniteVolumes() {
    checkSource(
        "windy box",
        RandomProblem::windyBox,
        drawn -> FiniteVolumes.reading(drawn.problem(), 400, drawn.sensor()));
  }

  @Test
  void networkMatchesGreensFunction() {
    check(
        "network",
        RandomProblem::network,
        NETWORK_TOLERANCE,
        drawn -> {
          double panel = Math.min(0.04, 0.7 * drawn.spread());
          double expected = GreensFunction.reading(drawn.problem(), panel, drawn.sensor());
          return Math.abs(drawn.problem().read(drawn.sensor())[0] - expected)
              / (3 * drawn.sensor()[2]);
        });
  }

  @Test
  void timeStepperMatchesTheAdjoint() {
    check(
        "time stepper",
        random -> RandomProblem.windyBox(random).ofAnyShape(random),
        1e-3,
        drawn -> {
          double[] sensor = drawn.sensor();
          Field field = drawn.problem().field(sensor[2], 200);
          double error = field.at(sensor[0], sensor[1]) - drawn.problem().read(sensor)[0];
          return Math.abs(error) / FieldTest.values(field).max().orElseThrow();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "rational", "quartic"})
  void papersProblemAndItsDesignSlopesMatchGreensFunction(String shape) {
    Problem problem =
        Problem.PAPER
            .with("source", shape)
            .with("correction", shape.equals("quartic") ? "network" : "none");
    double[] sensor = {0.5, 0.4, 0.06};
    double[] found = problem.read(sensor);
    double panel = shape.equals("quartic") ? 0.05 : 0.2;
    assertEquals(GreensFunction.reading(problem, panel, sensor), found[0], 5e-4 * found[0]);
    for (int variable = 0; variable < 3; variable++) {
      double[] step = new double[3];
      step[variable] = 5e-4;
      double above = GreensFunction.reading(problem, panel, Vectors.plus(sensor, 1, step));
      double below = GreensFunction.reading(problem, panel, Vectors.plus(sensor, -1, step));
      double slope = (above - below) / (2 * step[variable]);
      assertEquals(slope, found[1 + variable], 2e-3 * Math.abs(slope), "variable " + variable);
    }
  }

  private static double greensFunction(RandomProblem drawn) {
    return GreensFunction.reading(drawn.problem(), 0.7 * drawn.spread(), drawn.sensor());
  }

  /** With the numbers as settings, which uses tables, and all of them uncertain, which does not. */
  private static void checkSource(
      String name,
      Function<RandomGenerator, RandomProblem> family,
      ToDoubleFunction<RandomProblem> reference) {
    check(
        name,
        family,
        SOURCE_TOLERANCE,
        drawn -> {
          double expected = reference.applyAsDouble(drawn);
          double fixed = drawn.problem().read(drawn.sensor())[0];
          double uncertain = drawn.problem().readAsMember(drawn.sensor());
          return Math.max(Math.abs(fixed - expected), Math.abs(uncertain - expected))
              / (expected + 1e-3 * drawn.onSource());
        });
  }

  private static void check(
      String name,
      Function<RandomGenerator, RandomProblem> family,
      double tolerance,
      ToDoubleFunction<RandomProblem> error) {
    double[] errors = new double[Integer.getInteger(PROBLEMS, 16)];
    for (int seed = 0; seed < errors.length; seed++) {
      RandomProblem drawn = family.apply(new SplittableRandom(seed));
      errors[seed] = error.applyAsDouble(drawn);
      assertEquals(0, errors[seed], tolerance, "seed " + seed + ": " + drawn);
    }
    if (System.getProperty(PROBLEMS) != null) {
      Arrays.sort(errors);
      System.out.printf(
          Locale.ROOT,
          "%s: median %.1e, largest %.1e%n",
          name,
          Vectors.quantile(errors, 0.5),
          errors[errors.length - 1]);
    }
  }
}
