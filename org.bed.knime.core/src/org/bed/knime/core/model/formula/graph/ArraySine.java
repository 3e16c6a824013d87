package org.bed.knime.core.model.formula.graph;

/**
 * The sine and cosine of an array, to a relative error below 1e-15. Each is ± sin r, where r is the
 * distance to its nearest zero (the reduction of Cody and Waite 1980). All passes but the last are
 * vectorised. {@code FormulaBenchmark} holds them against Java's.
 */
final class ArraySine {
  /** π/2 in three parts. The first two have 33 bits, so their products with a count are exact. */
  private static final double HIGH = 0x1.921fb544p0;

  private static final double MIDDLE = 0x1.0b4611a6p-34;
  private static final double LOW = 0x1.3198a2e037073p-69;

  /** Up to here a count of quarter turns has at most 20 bits. */
  private static final double LARGEST = 1e6;

  private ArraySine() {}

  /** Fills {@code out} and overwrites {@code spare}. The three arrays are distinct. */
  static void apply(boolean cosine, double[] x, double[] spare, double[] out, int size) {
    double phase = cosine ? 0.5 : 0;
    halfTurns(x, phase, spare, size);
    reduce(x, spare, phase, out, size);
    turn(spare, out, size);
    tail(out, spare, size);
    series(spare, out, size);
    for (int i = 0; i < size; i++) {
      if (Math.abs(x[i]) > LARGEST || x[i] == 0) {
        out[i] = cosine ? Math.cos(x[i]) : Math.sin(x[i]);
      }
    }
  }

  private static void halfTurns(double[] x, double phase, double[] count, int size) {
    for (int i = 0; i < size; i++) {
      count[i] = Math.rint(x[i] * (1 / Math.PI) + phase);
    }
  }

  private static void reduce(double[] x, double[] count, double phase, double[] rest, int size) {
    for (int i = 0; i < size; i++) {
      double zero = count[i] - phase;
      rest[i] = x[i] - zero * (2 * HIGH) - zero * (2 * MIDDLE) - zero * (2 * LOW);
    }
  }

  /** An odd count changes the sign. */
  private static void turn(double[] count, double[] rest, int size) {
    for (int i = 0; i < size; i++) {
      double half = 0.5 * count[i];
      rest[i] *= 1 - 4 * Math.abs(half - Math.rint(half));
    }
  }

  /** The terms of Taylor's series from r^11 to r^21, over r^11. */
  private static void tail(double[] rest, double[] sum, int size) {
    for (int i = 0; i < size; i++) {
      double s = rest[i] * rest[i];
      double high =
          1 / 355687428096e3 + s * (-1 / 121645100408832e3 + s * (1 / 5109094217170944e4));
      sum[i] = -1 / 39916800.0 + s * (1 / 6227020800.0 + s * (-1 / 1307674368e3 + s * high));
    }
  }

  private static void series(double[] tail, double[] rest, int size) {
    for (int i = 0; i < size; i++) {
      double r = rest[i];
      double s = r * r;
      double sum =
          -1.0 / 6 + s * (1.0 / 120 + s * (-1.0 / 5040 + s * (1.0 / 362880 + s * tail[i])));
      // Rounding must not pass 1, where asin and sqrt(1 - sin^2) end.
      rest[i] = Math.max(-1.0, Math.min(1.0, r + r * s * sum));
    }
  }
}
