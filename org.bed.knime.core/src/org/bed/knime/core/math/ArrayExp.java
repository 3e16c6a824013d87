package org.bed.knime.core.math;

/**
 * The exponential of an array, to a relative error below 1e-15: exp(x) = 2^k·exp(r) with r = x −
 * k·ln 2 and |r| ≤ ln(2)/2 (the reduction of Cody and Waite 1980). {@code ArrayFunctionsBenchmark}
 * holds it against {@link Math#exp}. Only the last pass, which looks up 2^k, is not vectorised.
 * Each other pass reads one array: HotSpot 17 often leaves a polynomial scalar when it reads two.
 */
public final class ArrayExp {
  /** The leading bits of ln 2, few enough that the product with any exponent is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  /** The rest of ln 2. */
  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Below this every result is 0. */
  private static final double ALL_UNDERFLOW = -746;

  /** Above this every result is infinite. */
  private static final double ALL_OVERFLOW = 710;

  /** More than any |k| between those two, which is 1077 at most. */
  private static final int OFFSET = 1100;

  /** Half of 2^k, because 2^1024 is needed and is not a double. */
  private static final double[] HALF_POWERS = new double[2 * OFFSET];

  static {
    for (int index = 0; index < HALF_POWERS.length; index++) {
      HALF_POWERS[index] = Math.scalb(0.5, index - OFFSET);
    }
  }

  private ArrayExp() {}

  /** Fills {@code out} and overwrites {@code spare}. The three arrays are distinct. */
  public static void apply(double[] x, double[] spare, double[] out, int size) {
    reduce(x, spare, size);
    series(spare, out, size);
    exponents(x, spare, size);
    scale(spare, out, size);
  }

  private static double clamp(double x) {
    return Math.max(ALL_UNDERFLOW, Math.min(ALL_OVERFLOW, x));
  }

  private static double exponent(double clamped) {
    return Math.rint(clamped * (1 / (LN2_HIGH + LN2_LOW)));
  }

  private static void reduce(double[] x, double[] rest, int size) {
    for (int i = 0; i < size; i++) {
      double clamped = clamp(x[i]);
      double k = exponent(clamped);
      rest[i] = clamped - k * LN2_HIGH - k * LN2_LOW;
    }
  }

  /** Taylor's series of 2·exp(r) up to r^12, by Horner's rule. */
  private static void series(double[] rest, double[] sum, int size) {
    for (int i = 0; i < size; i++) {
      double r = rest[i];
      double high =
          2.0 / 362880 + r * (2.0 / 3628800 + r * (2.0 / 39916800 + r * (2.0 / 479001600)));
      double middle = 2.0 / 120 + r * (2.0 / 720 + r * (2.0 / 5040 + r * (2.0 / 40320 + r * high)));
      sum[i] = 2 + r * (2 + r * (1 + r * (2.0 / 6 + r * (2.0 / 24 + r * middle))));
    }
  }

  private static void exponents(double[] x, double[] k, int size) {
    for (int i = 0; i < size; i++) {
      k[i] = exponent(clamp(x[i]));
    }
  }

  private static void scale(double[] k, double[] sum, int size) {
    for (int i = 0; i < size; i++) {
      sum[i] *= HALF_POWERS[(int) k[i] + OFFSET];
    }
  }
}
