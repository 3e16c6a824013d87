package org.bed.knime.core.plot;

import java.util.List;

/** One thing in a panel. Its x and y are the values that the axes should hold. */
public sealed interface Layer {
  /** How it is painted, and what the legend calls it. */
  Look look();

  /** The values along the horizontal axis. */
  double[] x();

  /** The values along the vertical axis. */
  double[] y();

  /** A line or a scatter of points. */
  record Series(Look look, double[] x, double[] y) implements Layer {}

  /** Points with a short text beside each. */
  record Badges(Look look, double[] x, double[] y, List<String> texts) implements Layer {}

  /** The area between two curves. Its y holds only the least and the greatest value. */
  record Band(Look look, double[] x, double[] y, double[] lower, double[] upper) implements Layer {}

  /** A line right across the panel. One of x and y has a value, and the other none. */
  record Rule(Look look, double[] x, double[] y) implements Layer {}

  /** Values, indexed [y][x], as colours. The amounts have a label if they get a colour bar. */
  record HeatMap(
      Look look, double[] x, double[] y, double[][] values, Palette palette, Scale amounts)
      implements Layer {}
}
