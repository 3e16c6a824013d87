package org.bed.knime.core.model.pde.network;

/**
 * Loops that HotSpot turns into vector code: each is short, uses only arithmetic, and reads and
 * writes all its arrays at the same index.
 */
final class FloatLoops {
  /**
   * The most points in one array: few enough for the fastest cache, and enough for vector loops.
   */
  static final int CHUNK = 1024;

  /** Beyond this, rounding swallows the clamp in {@link #tanh}. */
  static final double LARGEST_ARGUMENT = 1e7;

  /** From here on, tanh is within 2e-6 of 1. */
  private static final float SATURATED = 7;

  private FloatLoops() {}

  /**
   * tanh in place, to 2e-6 up to {@link #LARGEST_ARGUMENT}: a minimax rational function on −7 to 7,
   * and constant beyond. Absolute values clamp faster than min and max do, and double the argument.
   */
  static void tanh(float[] values) {
    for (int index = 0; index < values.length; index++) {
      float x = Math.abs(values[index] + SATURATED) - Math.abs(values[index] - SATURATED);
      float square = x * x;
      float above =
          ((0.0138039645f * square + 31.99123f) * square + 6913.7275f) * square + 224795.81f;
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
          bias + a * first[index] + b * second[index] + c * third[index] + d * fourth[index];
    }
  }

  /**
   * Σ weights·values over chunks of one length, of which those of the weights may be empty. A
   * running sum would not vectorise, so {@code partial} holds one for each index. It has {@link
   * #CHUNK} entries, which are zero beyond that length, and {@code folded} has a quarter as many.
   */
  static double dot(float[][] weights, float[][] values, float[] partial, float[] folded) {
    boolean begun = false;
    for (int chunk = 0; chunk < weights.length; chunk++) {
      if (begun) {
        addProduct(partial, weights[chunk], values[chunk]);
      } else {
        multiply(partial, weights[chunk], values[chunk]);
        begun = weights[chunk].length > 0;
      }
    }
    if (!begun) {
      return 0;
    }
    fold(folded, partial);
    foldAgain(folded);
    double sum = 0;
    for (int index = 0; index < CHUNK / 16; index += 4) {
      sum += (folded[index] + folded[index + 1]) + (folded[index + 2] + folded[index + 3]);
    }
    return sum;
  }

  private static void addProduct(float[] result, float[] first, float[] second) {
    for (int index = 0; index < first.length; index++) {
      result[index] += first[index] * second[index];
    }
  }

  private static void fold(float[] result, float[] values) {
    for (int index = 0; index < CHUNK / 4; index++) {
      result[index] =
          (values[index] + values[index + CHUNK / 4])
              + (values[index + CHUNK / 2] + values[index + 3 * CHUNK / 4]);
    }
  }

  private static void foldAgain(float[] values) {
    for (int index = 0; index < CHUNK / 16; index++) {
      values[index] +=
          values[index + CHUNK / 16] + values[index + CHUNK / 8] + values[index + 3 * CHUNK / 16];
    }
  }

  /** Multiplies by the slope of tanh, given tanh's values. */
  static void throughTanh(float[] result, float[] tanh) {
    for (int index = 0; index < result.length; index++) {
      result[index] *= 1 - tanh[index] * tanh[index];
    }
  }

  static void multiply(float[] result, float[] first, float[] second) {
    for (int index = 0; index < first.length; index++) {
      result[index] = first[index] * second[index];
    }
  }

  /** result = (values − origin)·factor. */
  static void rescale(float[] result, float[] values, double origin, double factor) {
    float zero = (float) origin;
    float scale = (float) factor;
    for (int index = 0; index < result.length; index++) {
      result[index] = (values[index] - zero) * scale;
    }
  }

  static void addMultiple(float[] result, float factor, float[] values) {
    for (int index = 0; index < result.length; index++) {
      result[index] += factor * values[index];
    }
  }
}
