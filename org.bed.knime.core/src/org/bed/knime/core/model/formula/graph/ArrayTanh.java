package org.bed.knime.core.model.formula.graph;

/**
 * The hyperbolic tangent of an array, to a relative error below 1.5e-15. Nine terms of Lambert's
 * continued fraction give tanh(x/32) as a quotient, whose angle is then doubled five times. Every
 * pass is vectorised. {@code FormulaBenchmark} holds it against Java's.
 */
final class ArrayTanh {
  /** From here on the result rounds to 1. */
  private static final double SATURATED = 20;

  private static final int DOUBLINGS = 5;

  private ArrayTanh() {}

  /** Fills {@code out} and overwrites {@code spare}. The three arrays are distinct. */
  static void apply(double[] x, double[] spare, double[] out, int size) {
    reduce(x, out, size);
    denominator(out, spare, size);
    numerator(out, size);
    for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
      doubleAngle(out, spare, size);
    }
    divide(out, spare, size);
  }

  private static void reduce(double[] x, double[] small, int size) {
    for (int i = 0; i < size; i++) {
      small[i] = Math.max(-SATURATED, Math.min(SATURATED, x[i])) * (1.0 / (1 << DOUBLINGS));
    }
  }

  private static void denominator(double[] small, double[] q, int size) {
    for (int i = 0; i < size; i++) {
      double s = small[i] * small[i];
      q[i] = 1 + s * (8.0 / 17 + s * (7.0 / 255 + s * (4.0 / 9945 + s * (1.0 / 765765))));
    }
  }

  private static void numerator(double[] p, int size) {
    for (int i = 0; i < size; i++) {
      double s = p[i] * p[i];
      p[i] *= 1 + s * (7.0 / 51 + s * (1.0 / 255 + s * (2.0 / 69615 + s * (1.0 / 34459425))));
    }
  }

  private static void doubleAngle(double[] p, double[] q, int size) {
    for (int i = 0; i < size; i++) {
      double a = p[i];
      double b = q[i];
      double gap = Math.abs(a) - b;
      // The sum of the squares, in a form that is never below the numerator's size.
      q[i] = gap * gap + 2 * Math.abs(a * b);
      p[i] = 2 * (a * b);
    }
  }

  private static void divide(double[] p, double[] q, int size) {
    for (int i = 0; i < size; i++) {
      p[i] /= q[i];
    }
  }
}
