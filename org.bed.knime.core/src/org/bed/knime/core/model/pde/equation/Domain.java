package org.bed.knime.core.model.pde.equation;

/** A rectangle with sides along the axes. */
public record Domain(double xMin, double xMax, double yMin, double yMax) {
  /** The length along x. */
  public double width() {
    return xMax - xMin;
  }

  /** The length along y. */
  public double height() {
    return yMax - yMin;
  }
}
