package org.bed.knime.core.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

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

  /** This grid with each point spread over a unit along the given axes, so that none blends. */
  Grid inBlocks(boolean across, boolean up) {
    if (!across && !up) {
      return this;
    }
    double[] wide = across ? edges(x) : x;
    double[] tall = up ? edges(y) : y;
    double[][] spread = new double[tall.length][wide.length];
    for (int row = 0; row < tall.length; row++) {
      double[] source = values[up ? row / 2 : row];
      Arrays.setAll(spread[row], column -> source[across ? column / 2 : column]);
    }
    return new Grid(wide, tall, spread);
  }

  private static double[] edges(double[] centres) {
    // Just inside the unit, so that the positions still ascend.
    return Arrays.stream(centres).flatMap(at -> DoubleStream.of(at - 0.499, at + 0.499)).toArray();
  }
}
