package org.bed.knime.core.eig.kernel;

/**
 * exp(−x) for whole arrays, in loops that HotSpot vectorises. It is 1/P(x/256)^256, with P the
 * Taylor polynomial of degree 4. P is positive and grows without bound, so a remote sample gets
 * exactly zero with no branch. For |x| up to 40 the relative error is below 3·10⁻¹² |x|⁵ + 10⁻¹³:
 * 3·10⁻⁷ at x = 10, where the weight is already 5·10⁻⁵.
 */
public final class FastExp {
  /** What x is multiplied by beforehand, which callers fold into their own factors. */
  public static final double SCALE = 1.0 / 256;

  private FastExp() {}

  /** Replaces each {@code SCALE·x} by exp(−x). */
  public static void decay(double[] x) {
    for (int i = 0; i < x.length; i++) {
      double t = x[i];
      double p = 1 / (1 + t + t * t * (0.5 + t * (1.0 / 6 + t * (1.0 / 24))));
      x[i] = p * p;
    }
    for (int i = 0; i < x.length; i++) {
      double p = x[i];
      p *= p;
      p *= p;
      p *= p;
      p *= p;
      p *= p;
      p *= p;
      // Adding and taking away flushes what would become subnormal, which some chips are slow at.
      x[i] = p * p + 1e-100 - 1e-100;
    }
  }
}
