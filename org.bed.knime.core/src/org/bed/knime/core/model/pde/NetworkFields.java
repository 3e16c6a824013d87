package org.bed.knime.core.model.pde;

import static org.bed.knime.core.model.pde.Network.FIRST_BIAS;
import static org.bed.knime.core.model.pde.Network.FROM_X;
import static org.bed.knime.core.model.pde.Network.FROM_Y;
import static org.bed.knime.core.model.pde.Network.OUTPUT_BIAS;
import static org.bed.knime.core.model.pde.Network.OUTPUT_KERNEL;
import static org.bed.knime.core.model.pde.Network.SECOND_BIAS;
import static org.bed.knime.core.model.pde.Network.SECOND_KERNEL;
import static org.bed.knime.core.model.pde.Network.UNITS;

import java.util.Arrays;

/**
 * The network's output, and its derivative by each weight, at many points in single precision. One
 * thread's workspace: a field is valid until the next one is asked for.
 */
final class NetworkFields {
  /** Stands for the output itself where a weight's index is expected. */
  static final int OUTPUT = -1;

  private final float[] x;
  private final float[] y;
  private final float[][] first;
  private final float[][] second;
  private final float[][] firstDeltas;
  private final float[][] secondDeltas;
  private final float[] field;
  private final float[] factors = new float[UNITS];

  /** Reads the points' offsets from the source from these arrays whenever it is given a network. */
  NetworkFields(float[] x, float[] y, boolean withDerivatives) {
    this.x = x;
    this.y = y;
    first = new float[UNITS][x.length];
    second = new float[UNITS][x.length];
    firstDeltas = new float[withDerivatives ? UNITS : 0][x.length];
    secondDeltas = new float[firstDeltas.length][x.length];
    field = new float[x.length];
  }

  /** Runs the hidden layers forward and, if derivatives are wanted, backward. */
  void run(Network network) {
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
  }

  /** The derivative by a weight, or the {@link #OUTPUT}, of the network that was run last. */
  float[] field(Network network, int weight) {
    int unit = weight % UNITS;
    if (weight == OUTPUT) {
      FloatLoops.mix(
          field, network.single(OUTPUT_BIAS), factors(network, OUTPUT_KERNEL, 1), second);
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
