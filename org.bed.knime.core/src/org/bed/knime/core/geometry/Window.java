package org.bed.knime.core.geometry;

/** A rectangle with its edges. It may have no width or height, and a side may be infinitely far. */
public record Window(double left, double right, double bottom, double top) {
  /** The whole plane. */
  public static final Window ALL =
      new Window(
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  double clampX(double x) {
    return Math.max(left, Math.min(right, x));
  }

  double clampY(double y) {
    return Math.max(bottom, Math.min(top, y));
  }
}
