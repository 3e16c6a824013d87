package org.bed.knime.core.model.emulator;

import org.hipparchus.util.FastMath;

/**
 * The scale asinh(growth·x)/growth, which is linear near 0 and logarithmic beyond 1/growth, for
 * either sign (Burbidge, Magee and Robb 1988). A growth of 0 leaves numbers as they are.
 */
public record Warp(double growth) {
  static final Warp NONE = new Warp(0);

  /**
   * The logarithmic scale if it puts the middle value nearer halfway, or else the plain one.
   *
   * @param least the least value above 0
   */
  public static Warp evening(double least, double lower, double middle, double upper) {
    if (!(least > 0 && lower >= 0 && upper > lower)) {
      return NONE;
    }
    // A tenth of the least value puts all on the logarithmic part, unless 0 must stay near them.
    Warp warp = new Warp((lower > 0 ? 10 : 1) / least);
    return warp.lopsided(lower, middle, upper) < NONE.lopsided(lower, middle, upper) ? warp : NONE;
  }

  /** A number on this scale. */
  public double apply(double value) {
    return growth == 0 ? value : FastMath.asinh(growth * value) / growth;
  }

  /** The number that stands at a place on this scale. */
  public double undo(double warped) {
    return growth == 0 ? warped : FastMath.sinh(growth * warped) / growth;
  }

  /** How far a number moves for a unit step on this scale. */
  double stretch(double value) {
    return Math.sqrt(1 + (growth * value) * (growth * value));
  }

  private double lopsided(double lower, double middle, double upper) {
    return Math.abs((apply(middle) - apply(lower)) / (apply(upper) - apply(lower)) - 0.5);
  }
}
