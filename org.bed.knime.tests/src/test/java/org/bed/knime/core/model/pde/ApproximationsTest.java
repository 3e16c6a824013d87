package org.bed.knime.core.model.pde;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast approximation, beside the plain version that it stands for. */
class ApproximationsTest {
  private static final Domain ROOM = new Domain(0, 1, 0, 1);

  @Test
  void bellIsExp() {
    for (double q = 0; q < Bell.CUT; q += 0.00371) {
      assertEquals(Math.exp(-q), Bell.exp(q), 1e-12 * Math.exp(-q));
    }
    assertEquals(0, Bell.exp(Double.POSITIVE_INFINITY));
  }

  @Test
  void rationalFunctionIsTanh() {
    float[] arguments = new float[20_001];
    for (int index = 0; index < arguments.length; index++) {
      double share = index / 10_000.0 - 1;
      arguments[index] = (float) Math.sinh(share * Math.log(2 * FloatLoops.LARGEST_ARGUMENT));
    }
    float[] values = arguments.clone();
    FloatLoops.tanh(values);
    for (int index = 0; index < values.length; index++) {
      assertEquals(Math.tanh(arguments[index]), values[index], 2.5e-6);
    }
  }

  @Test
  void networkAndItsDerivativesInSinglePrecisionAreThePlainOnes() {
    SplittableRandom random = new SplittableRandom(1);
    NetworkFields fields = new NetworkFields(40, true);
    for (int point = 0; point < fields.x.length; point++) {
      fields.x[point] = (float) (0.2 * random.nextGaussian());
      fields.y[point] = (float) (0.2 * random.nextGaussian());
    }
    Problem problem = Problem.STRUCTURAL.with("strength", 0).source(0, 0);
    Network network = new Network(problem.get(Problem.WEIGHTS));
    float[] output = new float[fields.x.length];
    fields.run(network, output);
    double[] expected = plainNetwork(problem, fields);
    for (int point = 0; point < output.length; point++) {
      assertEquals(expected[point], network.value(fields.x[point], fields.y[point]), 1e-12);
      assertEquals(expected[point], output[point], 3e-4);
    }
    for (int entry : Vectors.indices(PdeProblem.NUMBERS, NetworkFields::hasDerivative)) {
      String key = PdeProblem.names().get(entry);
      double[] above = plainNetwork(problem.with(key, problem.get(key) + 1e-6), fields);
      double[] below = plainNetwork(problem.with(key, problem.get(key) - 1e-6), fields);
      double[] slopes = new double[above.length];
      Arrays.setAll(slopes, point -> (above[point] - below[point]) / 2e-6);
      double largest = Arrays.stream(slopes).map(Math::abs).max().orElseThrow();
      float[] found = fields.derivative(network, entry, output);
      for (int point = 0; point < found.length; point++) {
        assertEquals(slopes[point], found[point], 2e-4 * largest, key);
      }
    }
  }

  private static double[] plainNetwork(Problem problem, NetworkFields at) {
    DoubleBinaryOperator source = GreensFunction.source(problem);
    return IntStream.range(0, at.x.length)
        .mapToDouble(point -> source.applyAsDouble(at.x[point], at.y[point]))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, 1e-12", "QUARTIC, 7e-5", "RATIONAL, 1e-3"})
  void mixtureOfGaussiansIsTheSource(SourceShape shape, double tolerance) {
    double width = 0.02;
    Mixture mixture = Mixture.of(shape, width, ROOM);
    for (double distance = 1e-5; distance < Math.sqrt(2); distance *= 1.02) {
      double square = distance * distance;
      double sum = 0;
      for (int term = 0; term < mixture.size(); term++) {
        sum += mixture.heights[term] * Math.exp(-square / (2 * mixture.variances[term]));
      }
      double tail = shape == SourceShape.RATIONAL ? 0 : square / (2 * width * width) / 30;
      double expected = shape.density(square, width);
      assertEquals(expected, sum, tolerance * (1 + tail) * expected + 1e-300, "at " + distance);
    }
  }

  @ParameterizedTest
  @EnumSource(SourceShape.class)
  void tablesGiveWhatTheSumsGive(SourceShape shape) {
    Transport transport = new Transport(0.05, 0.3, 1, -0.5, -2, 0);
    Propagator propagator =
        new Propagator(transport, new Sensor(0.7, 0.2, 0.8), ROOM, shape.finestScale(0.04));
    Mixture mixture = Mixture.of(shape, 0.04, ROOM);
    SourceKernel.Reader tables = new SourceKernel(propagator, mixture, true).new Reader();
    SourceKernel.Reader sums = new SourceKernel(propagator, mixture, false).new Reader();
    SplittableRandom random = new SplittableRandom(2);
    double[] expected = new double[Reading.SIZE];
    double[] found = new double[Reading.SIZE];
    for (int trial = 0; trial < 20; trial++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      sums.read(x, y, expected, Monitor.SILENT);
      tables.read(x, y, found, Monitor.SILENT);
      assertEquals(expected[Reading.VALUE], found[Reading.VALUE], 3e-4 * expected[Reading.VALUE]);
      double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertArrayEquals(expected, found, 2e-3 * largest);
    }
  }

  @Test
  void tapsAreExactForQuartics() {
    Taps taps = new Taps();
    for (double place = -1.5; place < 2; place += 0.125) {
      int first = taps.moveTo(place);
      double[] values =
          IntStream.range(first, first + Taps.COUNT)
              .mapToDouble(point -> Math.pow(point - 0.3, 4))
              .toArray();
      assertEquals(Math.pow(place - 0.3, 4), Vectors.dot(taps.weights, values), 1e-11);
      assertEquals(4 * Math.pow(place - 0.3, 3), Vectors.dot(taps.slopes, values), 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 28, 152})
  void gaussRuleIsExactToTwiceItsSize(int size) {
    GaussRule rule = GaussRule.of(size);
    double[] values = Arrays.stream(rule.nodes).map(node -> Math.pow(node, 2 * size - 2)).toArray();
    assertEquals(2.0 / (2 * size - 1), Vectors.dot(rule.weights, values), 1e-13);
  }

  @Test
  void thinningKeepsTheSumOfACubicWithFewerPoints() {
    Box box = new Box(-57, -62, 120, 125);
    float[][][] kernel = new float[1][box.countX()][box.countY()];
    for (int row = Thinning.REACH; row < box.countX() - Thinning.REACH; row++) {
      for (int column = Thinning.REACH; column < box.countY() - Thinning.REACH; column++) {
        kernel[0][row][column] = (float) (Math.exp(-Math.hypot(row - 60, column - 60) / 5) / 157);
      }
    }
    double[] before = sumOfCubicAndCount(kernel[0]);
    Thinning.apply(kernel, box, 1);
    double[] after = sumOfCubicAndCount(kernel[0]);
    assertEquals(before[0], after[0], 1e-6 * before[0]);
    assertTrue(after[1] < before[1] / 3, after[1] + " of " + before[1] + " points are left");
  }

  private static double[] sumOfCubicAndCount(float[][] weights) {
    double[] result = new double[2];
    for (int row = 0; row < weights.length; row++) {
      for (int column = 0; column < weights[row].length; column++) {
        result[0] += weights[row][column] * Math.pow(row - 50, 3) * Math.pow(column - 40, 3);
        result[1] += weights[row][column] == 0 ? 0 : 1;
      }
    }
    return result;
  }

  @Test
  void cacheDropsTheKernelThatWasUsedLongestAgo() {
    KernelCache<KernelCache.Sized> cache = new KernelCache<>(250);
    List<Integer> made = new ArrayList<>();
    for (int time : new int[] {1, 2, 1, 3, 1, 2}) {
      cache.get(
          new Transport(1, 0, 0, 0, 0, 0),
          new Sensor(0, 0, time),
          0,
          () -> {
            made.add(time);
            return () -> 100;
          });
    }
    assertEquals(List.of(1, 2, 3, 2), made);
  }
}
