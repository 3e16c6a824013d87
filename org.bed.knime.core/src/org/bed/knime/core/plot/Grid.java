package org.bed.knime.core.plot;

/**
 * Values at the points of a rectangular grid. The arrays are not copied.
 *
 * @param x the horizontal positions, ascending
 * @param y the vertical positions, ascending
 * @param values the values, indexed [y][x]; NaN where there is none
 */
public record Grid(double[] x, double[] y, double[][] values) {
  /** Checks that there is one value for each point. */
  public Grid {
    boolean fits = values.length == y.length;
    for (double[] row : values) {
      fits &= row.length == x.length;
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "A grid needs " + y.length + " rows of " + x.length + " values.");
    }
  }
}
