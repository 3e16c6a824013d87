package org.bed.knime.core.plot;

import java.util.stream.DoubleStream;

/** Finds where a surface crosses a level, by marching squares. */
final class Contour {
  private static final int[] RIGHT = {0, 1, 1, 0, 0};
  private static final int[] UP = {0, 0, 1, 1, 0};

  private Contour() {}

  /** The contour line, as separate strokes with a missing point after each. */
  static Layer of(Look look, Grid grid, double level) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    double[] crossings = new double[8];
    for (int row = 0; row + 1 < grid.y().length; row++) {
      for (int column = 0; column + 1 < grid.x().length; column++) {
        int count = cross(grid, level, row, column, crossings);
        for (int at = 0; at + 4 <= count; at += 4) {
          x.add(crossings[at]).add(crossings[at + 2]).add(Double.NaN);
          y.add(crossings[at + 1]).add(crossings[at + 3]).add(Double.NaN);
        }
      }
    }
    return new Layer.Series(look, x.build().toArray(), y.build().toArray());
  }

  /** Walks round a cell, notes x and y of each crossing, and counts the numbers noted. */
  private static int cross(Grid grid, double level, int row, int column, double[] crossings) {
    int count = 0;
    for (int side = 0; side < 4; side++) {
      double from = grid.values()[row + UP[side]][column + RIGHT[side]];
      double to = grid.values()[row + UP[side + 1]][column + RIGHT[side + 1]];
      if (!Double.isFinite(from) || !Double.isFinite(to)) {
        return 0;
      }
      if ((from >= level) != (to >= level)) {
        double share = (level - from) / (to - from);
        double[] x = grid.x();
        double[] y = grid.y();
        crossings[count++] =
            new Span(x[column + RIGHT[side]], x[column + RIGHT[side + 1]]).at(share);
        crossings[count++] = new Span(y[row + UP[side]], y[row + UP[side + 1]]).at(share);
      }
    }
    return count;
  }
}
