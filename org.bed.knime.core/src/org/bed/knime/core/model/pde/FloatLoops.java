package org.bed.knime.core.model.pde;

/**
 * Loops that HotSpot turns into vector code: each is short, uses only arithmetic, and reads and
 * writes all its arrays at the same index. Each runs over the whole of its first array.
 */
final class FloatLoops {
  private static final float SATURATED = 7;

  private FloatLoops() {}

  /** tanh in place, to 1.5e-6: a minimax rational function on −7 to 7, and constant beyond. */
  static void tanh(float[] values) {
    for (int index = 0; index < values.length; index++) {
      float x = Math.max(-SATURATED, Math.min(SATURATED, values[index]));
      float square = x * x;
      float above = ((3.9300105e-6f * square + 2.2769885e-3f) * square + 0.12302183f) * square;
      float below = ((1.423508e-4f * square + 2.1072178e-2f) * square + 0.4563403f) * square;
      values[index] = x * (above + 0.9999957f) / (below + 1);
    }
  }

  /** result = bias + a·first + b·second. */
  static void mix(float[] result, float bias, float a, float[] first, float b, float[] second) {
    for (int index = 0; index < result.length; index++) {
      result[index] = bias + a * first[index] + b * second[index];
    }
  }

  /** result = bias + Σ factors[k]·inputs[k], over four inputs. */
  static void mix(float[] result, float bias, float[] factors, float[][] inputs) {
    float a = factors[0];
    float b = factors[1];
    float c = factors[2];
    float d = factors[3];
    float[] first = inputs[0];
    float[] second = inputs[1];
    float[] third = inputs[2];
    float[] fourth = inputs[3];
    for (int index = 0; index < result.length; index++) {
      result[index] =
          bias + a * first[index] + b * second[index] + (c * third[index] + d * fourth[index]);
    }
  }

  /** Multiplies by the slope of tanh, given tanh's values. */
  static void throughTanh(float[] result, float[] tanh) {
    for (int index = 0; index < result.length; index++) {
      result[index] *= 1 - tanh[index] * tanh[index];
    }
  }

  static void multiply(float[] result, float[] first, float[] second) {
    for (int index = 0; index < result.length; index++) {
      result[index] = first[index] * second[index];
    }
  }

  /** result = (values − origin)·factor. */
  static void rescale(float[] result, float[] values, float origin, float factor) {
    for (int index = 0; index < result.length; index++) {
      result[index] = (values[index] - origin) * factor;
    }
  }

  static void addMultiple(float[] result, float factor, float[] values) {
    for (int index = 0; index < result.length; index++) {
      result[index] += factor * values[index];
    }
  }

  /** Σ weights[k]·field[places[k]]. Not vector code, but four sums keep the processor busy. */
  static double gather(float[] weights, int[] places, float[] field) {
    double first = 0;
    double second = 0;
    int index = 0;
    for (; index + 3 < weights.length; index += 4) {
      first +=
          weights[index] * field[places[index]] + weights[index + 1] * field[places[index + 1]];
      second +=
          weights[index + 2] * field[places[index + 2]]
              + weights[index + 3] * field[places[index + 3]];
    }
    for (; index < weights.length; index++) {
      first += weights[index] * field[places[index]];
    }
    return first + second;
  }
}
