package org.bed.knime.core.model.pde.equation;

/** A rectangle with sides along the axes. */
public record Domain(double xMin, double xMax, double yMin, double yMax) {
  /** The length along x. */
  public double width() {
    return xMax - xMin;
  }

  /** The smallest rectangle that holds both. */
  public Domain union(Domain other) {
    return new Domain(
        Math.min(xMin, other.xMin),
        Math.max(xMax, other.xMax),
        Math.min(yMin, other.yMin),
        Math.max(yMax, other.yMax));
  }

  /** The length along y. */
  public double height() {
    return yMax - yMin;
  }
}
