package org.bed.knime.core.model.pde;

/**
 * Loops that HotSpot turns into vector code: each is short, uses only arithmetic, and reads and
 * writes all its arrays at the same index.
 */
final class FloatLoops {
  private static final float SATURATED = 7;

  private FloatLoops() {}

  /**
   * tanh in place, to 2e-6 for arguments up to 1e7: a minimax rational function on −7 to 7, and
   * constant beyond. Absolute values clamp faster than min and max do, and double the argument.
   */
  static void tanh(float[] values) {
    for (int index = 0; index < values.length; index++) {
      float x = Math.abs(values[index] + SATURATED) - Math.abs(values[index] - SATURATED);
      float square = x * x;
      float above = ((0.0138039645f * square + 31.99123f) * square + 6913.7275f) * square + 224795.81f;
      float below = ((square + 592.1197f) * square + 51291.914f) * square + 449593.56f;
      values[index] = x * above / below;
    }
  }

  /** result = bias + a·first + b·second. */
  static void mix(float[] result, float bias, float a, float[] first, float b, float[] second) {
    for (int index = 0; index < result.length; index++) {
      result[index] = bias + a * first[index] + b * second[index];
    }
  }

  /** result = bias + Σ factors[k]·inputs[k], over four inputs. Two short loops beat a long one. */
  static void mix(float[] result, float bias, float[] factors, float[][] inputs) {
    mix(result, bias, factors[0], inputs[0], factors[1], inputs[1]);
    addMix(result, factors[2], inputs[2], factors[3], inputs[3]);
  }

  private static void addMix(float[] result, float a, float[] first, float b, float[] second) {
    for (int index = 0; index < result.length; index++) {
      result[index] += a * first[index] + b * second[index];
    }
  }

  /** Adds nothing if {@code first} is empty. */
  static void addProduct(float[] result, float[] first, float[] second) {
    for (int index = 0; index < first.length; index++) {
      result[index] += first[index] * second[index];
    }
  }

  /** The sum of an array whose length is a multiple of four. */
  static double total(float[] values) {
    double sum = 0;
    for (int index = 0; index + 3 < values.length; index += 4) {
      sum += values[index] + values[index + 1] + (values[index + 2] + values[index + 3]);
    }
    return sum;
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

  /** Σ weights[k]·field[places[k]]. Not vector code, but separate sums keep the processor busy. */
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
