package org.bed.knime.core.model.pde.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.model.pde.GreensFunction;
import org.bed.knime.core.model.pde.Problem;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;

/** Each fast approximation, beside the plain version that it stands for. */
class NetworkLoopsTest {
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

  @Test
  void thinningKeepsTheSumOfACubicWithFewerPoints() {
    LatticeBox box = new LatticeBox(-57, -62, 120, 125);
    float[][][] kernel = new float[1][box.countX()][box.countY()];
    for (int row = KernelThinning.REACH; row < box.countX() - KernelThinning.REACH; row++) {
      for (int column = KernelThinning.REACH;
          column < box.countY() - KernelThinning.REACH;
          column++) {
        kernel[0][row][column] = (float) (Math.exp(-Math.hypot(row - 60, column - 60) / 5) / 157);
      }
    }
    double[] before = sumOfCubicAndCount(kernel[0]);
    KernelThinning.apply(kernel, box, 1);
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
}
