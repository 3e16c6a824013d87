package org.bed.knime.core.eig.kernel;

/**
 * The passes of {@link VectorLoop}. HotSpot 17 vectorises a loop only if its body is short, so they
 * must not be merged without running the benchmark. A <i>tile</i> is four arrays.
 */
final class Loops {
  /** The most arrays that one loop can read and still be vectorised. */
  static final int TILE = 4;

  private Loops() {}

  /** result = (x + base)·scale. */
  static void rescale(double[] result, double[] x, double base, double scale) {
    for (int i = 0; i < result.length; i++) {
      result[i] = (x[i] + base) * scale;
    }
  }

  /** result = first·second. */
  static void multiply(double[] result, double[] first, double[] second) {
    for (int i = 0; i < result.length; i++) {
      result[i] = first[i] * second[i];
    }
  }

  /** x = shift + base + ((y − value)·scale)². */
  static void start(
      double[] x, double[] shift, double base, double[] y, double value, double scale) {
    for (int i = 0; i < x.length; i++) {
      double residual = (y[i] - value) * scale;
      x[i] = shift[i] + base + residual * residual;
    }
  }

  /** Adds ((y − value)·scale)² for two measurements. */
  static void addMisfits(
      double[] x,
      double[] y,
      double value,
      double scale,
      double[] otherY,
      double otherValue,
      double otherScale) {
    for (int i = 0; i < x.length; i++) {
      double residual = (y[i] - value) * scale;
      double other = (otherY[i] - otherValue) * otherScale;
      // With += the two squares are added first, and HotSpot 17 then leaves the loop scalar.
      x[i] = x[i] + residual * residual + other * other;
    }
  }

  /** result = w·u. */
  static void pull(double[] result, double[] w, double[] y, double value, double precision) {
    for (int i = 0; i < result.length; i++) {
      result[i] = w[i] * (y[i] - value) * precision;
    }
  }

  /** Adds w·u, w·v and w·u·v to the three sums from {@code first} on. */
  static void addMoments(
      double[][] sums,
      int first,
      double[] w,
      double[] y,
      double value,
      double precision,
      double slope,
      double growth) {
    double[] pulls = sums[first];
    double[] motions = sums[first + 1];
    double[] products = sums[first + 2];
    for (int i = 0; i < w.length; i++) {
      double residual = y[i] - value;
      double weight = w[i];
      double pull = weight * residual * precision;
      double motion = slope + residual * growth;
      pulls[i] += pull;
      products[i] += pull * motion;
      motions[i] += weight * motion;
    }
  }

  static void addAll(double[] sum, double[][] tile) {
    double[] a = tile[0];
    double[] b = tile[1];
    double[] c = tile[2];
    double[] d = tile[3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] + b[i] + c[i] + d[i];
    }
  }

  static void addSquares(double[] sum, double[][] tile) {
    double[] a = tile[0];
    double[] b = tile[1];
    double[] c = tile[2];
    double[] d = tile[3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * a[i] + b[i] * b[i] + c[i] * c[i] + d[i] * d[i];
    }
  }

  /** Adds each array of the tile times its factor. */
  static void mix(double[] sum, double[] factors, double[][] tile) {
    double[] a = tile[0];
    double[] b = tile[1];
    double[] c = tile[2];
    double[] d = tile[3];
    double p = factors[0];
    double q = factors[1];
    double r = factors[2];
    double s = factors[3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }
}
