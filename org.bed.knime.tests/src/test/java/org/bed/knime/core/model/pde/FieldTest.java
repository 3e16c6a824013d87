package org.bed.knime.core.model.pde;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time stepper, and the window that pictures show. */
class FieldTest {
  private static final Problem GALE =
      Problem.ROOM.wind(40, 0, 0, 0).with("diffusivity", 1e-3).source(0.2, 0.5, 0.03);

  static DoubleStream values(Field field) {
    int columns = field.ys().length;
    return IntStream.range(0, field.xs().length * columns)
        .mapToDouble(cell -> field.value(cell / columns, cell % columns));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 1e-5})
  void stillAirKeepsAllThatWasReleased(double width) {
    Field field = Problem.ROOM.source(0.4, 0.5, width).field(0.3, 50);
    assertEquals(2 * 0.3, values(field).average().orElseThrow(), 1e-5);
  }

  @Test
  void errorFallsWithTheSquareOfTheCells() {
    Problem problem =
        Problem.ROOM
            .wind(2, -1, 0, 0)
            .with("diffusivity", 0.1)
            .with("decay", 1)
            .source(0.3, 0.6, 0.08);
    double expected = FiniteVolumes.reading(problem, 300, 0.6, 0.45, 0.3);
    double coarse = Math.abs(problem.field(0.3, 50).at(0.6, 0.45) - expected);
    double fine = Math.abs(problem.field(0.3, 200).at(0.6, 0.45) - expected);
    assertTrue(fine < coarse / 10 && fine < 1e-3 * expected, coarse + " then " + fine);
  }

  @Test
  void networkBetweenWallsInATurningWindMatchesTheAdjoint() {
    Problem problem = Problem.STRUCTURAL.within(0, 1, 0, 1).wind(4, -3, -60, 80).with("decay", 2);
    Field field = problem.field(0.1, 200);
    double peak = values(field).max().orElseThrow();
    for (double[] place : new double[][] {{0.25, 0.25}, {0, 0}, {0.6, 1}, {0.1, 0.7}}) {
      assertEquals(
          problem.read(place[0], place[1], 0.1)[0], field.at(place[0], place[1]), 1e-3 * peak);
    }
  }

  /** A cell's Péclet number is 400, where central differences would ring from end to end. */
  @Test
  void strongWindMakesNoOscillation() {
    Field field = GALE.field(0.012, 100);
    assertTrue(values(field).min().orElseThrow() >= 0);
    double[] xs = field.xs();
    double plateau = 2 / (40 * Math.sqrt(2 * Math.PI) * 0.03);
    assertEquals(plateau, field.at(0.44, 0.5), 0.01 * plateau);
    double[] stepped =
        IntStream.range(0, xs.length).mapToDouble(cell -> field.value(cell, 50)).toArray();
    double[] adjoint = Arrays.stream(xs).map(x -> GALE.read(x, field.ys()[50], 0.012)[0]).toArray();
    assertArrayEquals(adjoint, stepped, 0.02 * plateau);
    for (double[] line : List.of(stepped, adjoint)) {
      double travel =
          IntStream.range(1, line.length)
              .mapToDouble(cell -> Math.abs(line[cell] - line[cell - 1]))
              .sum();
      double peak = line[Vectors.argMax(line)];
      assertEquals(2 * peak, travel, 0.01 * peak, "one rise and one fall");
    }
  }

  @Test
  void pictureZoomsInOnThePlumeAndTheSensors() {
    Problem problem =
        Problem.ROOM
            .within(-5000, 7000, -4000, 6000)
            .wind(4, 1, 0, 0)
            .with("diffusivity", 3)
            .source(0, 0, 4);
    Design design = Design.of(new double[] {60, 15, 60}, new double[] {-140, 0, 30});
    Field field = problem.model(List.of()).fieldAround(new double[0], design, Monitor.SILENT);
    double left = field.xs()[0];
    double right = field.xs()[field.xs().length - 1];
    assertTrue(left < -140 && right > 240 && right - left < 600, left + " to " + right);
    double expected = problem.read(60, 15, 60)[0];
    assertEquals(expected, field.at(60, 15), 0.02 * expected);
  }

  @Test
  void fieldIsZeroAtTheStart() {
    assertTrue(values(Problem.STRUCTURAL.field(0, 20)).allMatch(value -> value == 0));
  }
}
