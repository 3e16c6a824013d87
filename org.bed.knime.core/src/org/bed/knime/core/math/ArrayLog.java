package org.bed.knime.core.math;

/**
 * The natural logarithm of an array, to a relative error below 1e-15. With x = 2^k·m, where m lies
 * between √½ and √2, and s = (m − 1)/(m + 1), log x = k·ln 2 + 2·(s + s³/3 + s⁵/5 + …) (Cody and
 * Waite 1980). {@code ArrayFunctionsBenchmark} holds it against {@link Math#log}. The two passes
 * that read bits are scalar, and the others are vectorised.
 */
public final class ArrayLog {
  private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final int FRACTION_BITS = 52;

  private ArrayLog() {}

  /** Fills {@code out} and overwrites {@code spare}. The three arrays are distinct. */
  public static void apply(double[] x, double[] spare, double[] out, int size) {
    mantissas(x, spare, size);
    ratios(spare, size);
    series(spare, out, size);
    addExponents(x, out, size);
  }

  private static long exponent(long bits) {
    return (bits - ROOT_HALF) >> FRACTION_BITS;
  }

  private static void mantissas(double[] x, double[] m, int size) {
    for (int i = 0; i < size; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      m[i] = Double.longBitsToDouble(bits - (exponent(bits) << FRACTION_BITS));
    }
  }

  private static void ratios(double[] m, int size) {
    for (int i = 0; i < size; i++) {
      m[i] = (m[i] - 1) / (m[i] + 1);
    }
  }

  private static void series(double[] ratios, double[] sum, int size) {
    for (int i = 0; i < size; i++) {
      double s = ratios[i];
      double square = s * s;
      double high = 2.0 / 15 + square * (2.0 / 17 + square * (2.0 / 19));
      double middle = 2.0 / 9 + square * (2.0 / 11 + square * (2.0 / 13 + square * high));
      double low = 2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7 + square * middle));
      sum[i] = s * (2 + square * low);
    }
  }

  private static void addExponents(double[] x, double[] sum, int size) {
    for (int i = 0; i < size; i++) {
      if (x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE) {
        double k = (int) exponent(Double.doubleToRawLongBits(x[i]));
        sum[i] = k * ArrayExp.LN2_HIGH + (sum[i] + k * ArrayExp.LN2_LOW);
      } else {
        sum[i] = Math.log(x[i]);
      }
    }
  }
}
