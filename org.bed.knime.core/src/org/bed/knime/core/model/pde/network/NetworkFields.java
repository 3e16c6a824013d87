package org.bed.knime.core.model.pde.network;

import static org.bed.knime.core.model.pde.equation.Network.FIRST_BIAS;
import static org.bed.knime.core.model.pde.equation.Network.FROM_X;
import static org.bed.knime.core.model.pde.equation.Network.FROM_Y;
import static org.bed.knime.core.model.pde.equation.Network.OUTPUT_BIAS;
import static org.bed.knime.core.model.pde.equation.Network.OUTPUT_KERNEL;
import static org.bed.knime.core.model.pde.equation.Network.SECOND_BIAS;
import static org.bed.knime.core.model.pde.equation.Network.SECOND_KERNEL;
import static org.bed.knime.core.model.pde.equation.Network.UNITS;

import java.util.Arrays;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.PdeProblem;

/**
 * The network's output, and its derivatives by the weights and the source's place, at many points
 * in single precision. One thread's workspace.
 */
final class NetworkFields {
  /** The points' offsets from the source, for the caller to fill. */
  final float[] x;

  final float[] y;

  private final float[][] first;
  private final float[][] second;
  private final float[][] firstDeltas;
  private final float[][] secondDeltas;

  private final float[] factors = new float[UNITS];

  NetworkFields(int points, boolean withDerivatives) {
    x = new float[points];
    y = new float[points];
    first = new float[UNITS][x.length];
    second = new float[UNITS][x.length];
    firstDeltas = new float[withDerivatives ? UNITS : 0][x.length];
    secondDeltas = new float[firstDeltas.length][x.length];
  }

  /** Whether an entry of a {@link Reading} is a derivative by a number that the network reads. */
  static boolean hasDerivative(int entry) {
    return entry == Reading.BY_SOURCE_X
        || entry == Reading.BY_SOURCE_Y
        || entry >= PdeProblem.FIRST_WEIGHT;
  }

  /** Writes the output. Also runs backward, if derivatives are wanted. */
  void run(Network network, float[] output) {
    for (int unit = 0; unit < UNITS; unit++) {
      float bias = network.single(FIRST_BIAS + unit);
      FloatLoops.mix(
          first[unit], bias, network.single(FROM_X + unit), x, network.single(FROM_Y + unit), y);
      FloatLoops.tanh(first[unit]);
    }
    for (int unit = 0; unit < UNITS; unit++) {
      float bias = network.single(SECOND_BIAS + unit);
      FloatLoops.mix(second[unit], bias, factors(network, SECOND_KERNEL + unit, UNITS), first);
      FloatLoops.tanh(second[unit]);
    }
    for (int unit = 0; unit < secondDeltas.length; unit++) {
      Arrays.fill(secondDeltas[unit], network.single(OUTPUT_KERNEL + unit));
      FloatLoops.throughTanh(secondDeltas[unit], second[unit]);
    }
    for (int unit = 0; unit < firstDeltas.length; unit++) {
      float[] row = factors(network, SECOND_KERNEL + UNITS * unit, 1);
      FloatLoops.mix(firstDeltas[unit], 0, row, secondDeltas);
      FloatLoops.throughTanh(firstDeltas[unit], first[unit]);
    }
    FloatLoops.mix(output, network.single(OUTPUT_BIAS), factors(network, OUTPUT_KERNEL, 1), second);
  }

  /**
   * For the network that was run last, and an entry that {@link #hasDerivative}. Returns {@code
   * field}, filled, or an array of its own that already holds the derivative.
   */
  float[] derivative(Network network, int entry, float[] field) {
    int weight = entry - PdeProblem.FIRST_WEIGHT;
    int unit = weight % UNITS;
    if (weight < 0) {
      int kernel = entry == Reading.BY_SOURCE_X ? FROM_X : FROM_Y;
      FloatLoops.mix(field, 0, factors(network, kernel, 1), firstDeltas);
      FloatLoops.rescale(field, field, 0, -1);
    } else if (weight < FROM_X) {
      return firstDeltas[unit];
    } else if (weight < SECOND_BIAS) {
      FloatLoops.multiply(field, firstDeltas[unit], weight < FROM_Y ? x : y);
    } else if (weight < SECOND_KERNEL) {
      return secondDeltas[unit];
    } else if (weight < OUTPUT_BIAS) {
      FloatLoops.multiply(field, secondDeltas[unit], first[(weight - SECOND_KERNEL) / UNITS]);
    } else if (weight == OUTPUT_BIAS) {
      Arrays.fill(field, 1);
    } else {
      return second[weight - OUTPUT_KERNEL];
    }
    return field;
  }

  private float[] factors(Network network, int from, int stride) {
    for (int unit = 0; unit < UNITS; unit++) {
      factors[unit] = network.single(from + stride * unit);
    }
    return factors;
  }
}
