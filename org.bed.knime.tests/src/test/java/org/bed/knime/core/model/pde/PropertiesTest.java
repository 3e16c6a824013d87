package org.bed.knime.core.model.pde;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the equation implies for every problem, on seeded random ones. */
class PropertiesTest {
  private static IntStream seeds() {
    return IntStream.range(100, 112);
  }

  private static RandomProblem windy(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return RandomProblem.windyBox(random).ofAnyShape(random);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void designSlopesMatchDifferences(int seed) {
    RandomProblem drawn = windy(seed);
    Problem problem = drawn.problem();
    double[] sensor = drawn.sensor().clone();
    double length = Math.min(drawn.spread(), problem.get("y_max"));
    sensor[0] =
        Vectors.clamp(
            sensor[0], problem.get("x_min") + 0.1 * length, problem.get("x_max") - 0.1 * length);
    sensor[1] = Vectors.clamp(sensor[1], 0.1 * length, problem.get("y_max") - 0.1 * length);
    double[] found = problem.read(sensor);
    double size = found[0] + 1e-3 * drawn.onSource();
    for (int variable = 0; variable < 3; variable++) {
      double scale = variable < 2 ? length : sensor[2];
      double[] step = new double[3];
      step[variable] = 2e-3 * scale;
      double rise =
          problem.read(Vectors.plus(sensor, 1, step))[0]
              - problem.read(Vectors.plus(sensor, -1, step))[0];
      double slope = rise / (2 * step[variable]);
      assertEquals(
          slope, found[1 + variable], 5e-3 * (Math.abs(slope) + size / scale), drawn::toString);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void slopeAcrossAWallIsZero(int seed) {
    RandomProblem drawn = windy(seed);
    double[] found = drawn.problem().read(drawn.problem().get("x_max"), 0, drawn.sensor()[2]);
    double tolerance = 1e-4 * drawn.onSource() / drawn.spread();
    assertEquals(0, found[1], tolerance);
    assertEquals(0, found[2], tolerance);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void turningTheWholeProblemChangesNothing(int seed) {
    RandomProblem drawn = windy(seed);
    Problem problem = drawn.problem();
    // A quarter turn takes (x, y) to (−y, x).
    Problem turned =
        problem
            .within(
                -problem.get("y_max"),
                -problem.get("y_min"),
                problem.get("x_min"),
                problem.get("x_max"))
            .wind(
                -problem.get("wind_y"),
                problem.get("wind_x"),
                -problem.get("wind_y_rate"),
                problem.get("wind_x_rate"))
            .source(-problem.get("source_y"), problem.get("source_x"));
    double[] sensor = drawn.sensor();
    assertEquals(
        problem.read(sensor)[0],
        turned.read(-sensor[1], sensor[0], sensor[2])[0],
        1e-6 * drawn.onSource());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void unitsAndMapCoordinatesChangeNothing(int seed) {
    RandomProblem drawn = RandomProblem.windyBox(new SplittableRandom(seed));
    double length = 1000;
    double time = 60;
    double offset = 5e6;
    Problem scaled = drawn.problem();
    for (String place : List.of("x_min", "x_max", "y_min", "y_max", "source_x", "source_y")) {
      scaled = scaled.with(place, offset + length * scaled.get(place));
    }
    double speed = length / time;
    List<String> keys =
        List.of(
            "diffusivity",
            "decay",
            "wind_x",
            "wind_y",
            "wind_x_rate",
            "wind_y_rate",
            "width",
            "strength");
    double[] factors = {
      length * speed, 1 / time, speed, speed, speed / time, speed / time, length, length * speed
    };
    for (int index = 0; index < factors.length; index++) {
      scaled = scaled.with(keys.get(index), factors[index] * scaled.get(keys.get(index)));
    }
    double[] sensor = drawn.sensor();
    assertEquals(
        drawn.problem().read(sensor)[0],
        scaled.read(offset + length * sensor[0], offset + length * sensor[1], time * sensor[2])[0],
        1e-5 * drawn.onSource());
  }

  /** Neither wind nor walls disturb an even field, so u' = 1 − decay·u. */
  @ParameterizedTest
  @MethodSource("seeds")
  void evenSourceFillsTheDomainEvenly(int seed) {
    RandomProblem drawn = windy(seed);
    Problem even =
        drawn
            .problem()
            .with("strength", 0)
            .with("correction", "network")
            .with(Problem.WEIGHTS, new double[37])
            .with("w33", 1);
    double decay = even.get("decay");
    double time = drawn.sensor()[2];
    double expected = decay == 0 ? time : -Math.expm1(-decay * time) / decay;
    double[] found = even.read(drawn.sensor());
    assertEquals(expected, found[0], 5e-4 * expected);
    assertEquals(0, Math.hypot(found[1], found[2]), 2e-3 * expected / drawn.spread());
    assertEquals(Math.exp(-decay * time), found[3], 2e-3 * expected / time);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachMemberReadsWhatAModelWithItsNumbersReads(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RandomProblem drawn = windy(seed);
    List<String> uncertain =
        Problem.QUANTITIES.stream().filter(name -> random.nextBoolean()).toList();
    // Neighbours share some numbers and differ in others, which is when kernels are reused.
    double[][] columns = new double[uncertain.size()][4];
    for (int parameter = 0; parameter < columns.length; parameter++) {
      double usual = drawn.problem().get(uncertain.get(parameter));
      Arrays.setAll(columns[parameter], member -> usual * (random.nextInt(4) == 0 ? 0.9 : 1));
    }
    double[] found =
        drawn
            .problem()
            .model(uncertain)
            .predict(
                new Members(4, columns),
                Design.of(drawn.sensor()),
                ForwardModel.NO_SLOPES,
                Monitor.SILENT)
            .values(0);
    for (int member = 0; member < found.length; member++) {
      double expected =
          drawn.problem().with(uncertain, Vectors.column(columns, member)).read(drawn.sensor())[0];
      assertEquals(
          expected, found[member], 1e-3 * expected + 1e-5 * drawn.onSource(), "member " + member);
    }
  }
}
