package org.bed.knime.core.model.pde;

/**
 * Discrete Fourier transforms of complex grids whose sides have no prime factor but 2 and 3. A
 * transform runs across rows, so that each butterfly is a vector loop along whole rows, and
 * reordering only moves references.
 */
final class Fourier {
  private static final float HALF_ROOT_THREE = (float) (Math.sqrt(3) / 2);

  private final int size;
  private final float[] cosines;
  private final float[] sines;
  private final int[] order;

  Fourier(int size) {
    this.size = size;
    cosines = new float[size];
    sines = new float[size];
    order = new int[size];
    for (int index = 0; index < size; index++) {
      cosines[index] = (float) Math.cos(2 * Math.PI * index / size);
      sines[index] = (float) -Math.sin(2 * Math.PI * index / size);
      int position = 0;
      int rest = index;
      for (int length = size; length > 1; length /= radix(length)) {
        position += rest % radix(length) * (length / radix(length));
        rest /= radix(length);
      }
      order[position] = index;
    }
  }

  /** The smallest size that can be transformed and is no less than the given one. */
  static int sizeFor(int least) {
    int best = Integer.MAX_VALUE;
    for (int threes = 1; threes <= 9; threes *= 3) {
      int size = threes;
      while (size < least) {
        size *= 2;
      }
      best = Math.min(best, size);
    }
    return best;
  }

  private static int radix(int length) {
    return length % 2 == 0 ? 2 : 3;
  }

  /**
   * Replaces row k by Σ_j row j·exp(−2πi·jk/size). Swapping the two arguments gives the inverse,
   * times the size.
   */
  void acrossRows(float[][] real, float[][] imaginary) {
    reorder(real);
    reorder(imaginary);
    combine(real, imaginary, 0, size);
  }

  private void reorder(float[][] rows) {
    float[][] before = rows.clone();
    for (int position = 0; position < size; position++) {
      rows[position] = before[order[position]];
    }
  }

  private void combine(float[][] real, float[][] imaginary, int from, int length) {
    int radix = radix(length);
    int part = length / radix;
    for (int index = 0; index < radix && part > 1; index++) {
      combine(real, imaginary, from + index * part, part);
    }
    for (int index = 0; index < part; index++) {
      int first = from + index;
      int second = first + part;
      int turn = index * (size / length);
      if (radix == 2) {
        pair(real[first], imaginary[first], real[second], imaginary[second], turn);
      } else {
        int third = second + part;
        rotate(real[second], imaginary[second], turn);
        rotate(real[third], imaginary[third], 2 * turn);
        triple(real[first], real[second], real[third]);
        triple(imaginary[first], imaginary[second], imaginary[third]);
        pair(real[second], imaginary[second], real[third], imaginary[third], 0, -HALF_ROOT_THREE);
      }
    }
  }

  private void pair(
      float[] real, float[] imaginary, float[] realTwo, float[] imaginaryTwo, int turn) {
    pair(real, imaginary, realTwo, imaginaryTwo, cosines[turn], sines[turn]);
  }

  /** (a, b) becomes (a + w·b, a − w·b). */
  private static void pair(
      float[] real,
      float[] imaginary,
      float[] realTwo,
      float[] imaginaryTwo,
      float cos,
      float sin) {
    for (int index = 0; index < real.length; index++) {
      float turnedReal = cos * realTwo[index] - sin * imaginaryTwo[index];
      float turnedImaginary = sin * realTwo[index] + cos * imaginaryTwo[index];
      float ownReal = real[index];
      float ownImaginary = imaginary[index];
      real[index] = ownReal + turnedReal;
      imaginary[index] = ownImaginary + turnedImaginary;
      realTwo[index] = ownReal - turnedReal;
      imaginaryTwo[index] = ownImaginary - turnedImaginary;
    }
  }

  private void rotate(float[] real, float[] imaginary, int turn) {
    float cos = cosines[turn];
    float sin = sines[turn];
    for (int index = 0; index < (turn == 0 ? 0 : real.length); index++) {
      float before = real[index];
      float other = imaginary[index];
      real[index] = cos * before - sin * other;
      imaginary[index] = sin * before + cos * other;
    }
  }

  /** (a, b, c) becomes (a + b + c, a − (b + c)/2, b − c). */
  private static void triple(float[] first, float[] second, float[] third) {
    for (int index = 0; index < first.length; index++) {
      float own = first[index];
      float sum = second[index] + third[index];
      float difference = second[index] - third[index];
      first[index] = own + sum;
      second[index] = own - 0.5f * sum;
      third[index] = difference;
    }
  }
}
