package org.bed.knime.core.design.space;

import java.util.Arrays;

/**
 * Measures a variable's range from 0 to 1, so that equal shares matter about equally to the model.
 * It runs straight between its knots, in the variable or in its logarithm, and on past its ends.
 */
public final class Ruler {
  private final double[] knots;
  private final double[] positions;
  private final double[] shares;
  private final boolean logarithmic;

  private Ruler(double[] knots, double[] shares, boolean logarithmic) {
    this.knots = knots;
    this.positions = logarithmic ? Arrays.stream(knots).map(Math::log).toArray() : knots;
    this.shares = shares;
    this.logarithmic = logarithmic;
  }

  /** Equal differences take equal shares. */
  public static Ruler linear(double lower, double upper) {
    return new Ruler(new double[] {lower, upper}, new double[] {0, 1}, false);
  }

  /** Equal ratios take equal shares. */
  public static Ruler logarithmic(double lower, double upper) {
    return new Ruler(new double[] {lower, upper}, new double[] {0, 1}, true);
  }

  /** Through ascending knots, at shares that ascend from 0 to 1. */
  public static Ruler through(double[] knots, double[] shares) {
    return new Ruler(knots, shares, false);
  }

  /** Whether equal differences take equal shares. */
  public boolean isLinear() {
    return knots.length == 2 && !logarithmic;
  }

  /** The distance between its ends. */
  public double width() {
    return knots[knots.length - 1] - knots[0];
  }

  /** The value at a share. */
  public double value(double share) {
    int knot = Arrays.binarySearch(shares, share);
    if (knot >= 0) {
      return knots[knot];
    }
    double position = interpolate(shares, positions, share);
    return logarithmic ? Math.exp(position) : position;
  }

  /** The share of a value. */
  public double share(double value) {
    return width() == 0 ? 0 : interpolate(positions, shares, logarithmic ? Math.log(value) : value);
  }

  /** The value that lies further on by a length, as it would be measured on a linear ruler. */
  public double moved(double value, double length) {
    return isLinear() || length == 0 ? value + length : value(share(value) + length / width());
  }

  /** The derivative of {@link #moved} by the length. */
  public double stretch(double value) {
    if (isLinear() || width() == 0) {
      return 1;
    }
    int left = segment(knots, value);
    double slope = (positions[left + 1] - positions[left]) / (shares[left + 1] - shares[left]);
    return (logarithmic ? value : 1) * slope / width();
  }

  private static double interpolate(double[] from, double[] to, double at) {
    int left = segment(from, at);
    return to[left] + (to[left + 1] - to[left]) * (at - from[left]) / (from[left + 1] - from[left]);
  }

  private static int segment(double[] ascending, double at) {
    int found = Arrays.binarySearch(ascending, at);
    return Math.max(0, Math.min(ascending.length - 2, found >= 0 ? found : -found - 2));
  }
}
