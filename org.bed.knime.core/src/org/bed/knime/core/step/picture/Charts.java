package org.bed.knime.core.step.picture;

import java.util.Arrays;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Names;

/** The parts that several pictures share. */
final class Charts {
  static final String EIG = "Expected information gain (nats)";
  static final String NOTHING = "Nothing to draw";

  private Charts() {}

  /** Where estimates of the EIG lie, without absurd ones. */
  static Span eigSpan(double[] eig) {
    return Span.withoutOutliers(eig, 1);
  }

  /** An axis for estimates of the EIG that also holds their 95% band, unless that is vast. */
  static Axis eigAxis(String label, double[] all, double[] eig, double[] errors) {
    Span span =
        eigSpan(all)
            .reaching(Cells.shifted(eig, -Cells.Z95, errors))
            .reaching(Cells.shifted(eig, Cells.Z95, errors));
    return Axis.linear(label).over(span.padded(0.08));
  }

  /** Adds a line and its 95% band. A point without neighbours gets a dot, or it would not show. */
  static Panel curve(Panel panel, String label, double[] x, double[] y, double[] sd) {
    int[] lonely = Cells.rows(x.length, at -> isMissing(y, at - 1) && isMissing(y, at + 1));
    return panel
        .line(label, Ink.BLUE, Pen.SOLID, x, y)
        .band(
            "95% interval",
            Ink.BLUE, x, Cells.shifted(y, -Cells.Z95, sd), Cells.shifted(y, Cells.Z95, sd))
        .points("", Ink.BLUE, Marker.DOT, Cells.pick(x, lonely), Cells.pick(y, lonely));
  }

  /** The span of a heat map's cells, widened so that markers near it are drawn whole. */
  static Span around(double[] centres, double[]... markers) {
    Span cells = Panel.cells(centres);
    Span all = cells;
    for (double[] places : markers) {
      all = all.reaching(places);
    }
    Span roomy = all.padded(0.02);
    return new Span(
        all.lower() < cells.lower() ? roomy.lower() : cells.lower(),
        all.upper() > cells.upper() ? roomy.upper() : cells.upper());
  }

  /** The values at scattered points of a grid, with NaN where there is no point. */
  static Grid grid(double[] x, double[] y, double[] amounts) {
    double[] columns = Cells.distinct(x);
    double[] rows = Cells.distinct(y);
    double[][] values = new double[rows.length][columns.length];
    for (double[] row : values) {
      Arrays.fill(row, Double.NaN);
    }
    for (int at : Cells.rows(x.length, row -> !Double.isNaN(x[row]) && !Double.isNaN(y[row]))) {
      values[Arrays.binarySearch(rows, y[at] + 0)][Arrays.binarySearch(columns, x[at] + 0)] =
          amounts[at];
    }
    return new Grid(columns, rows, values);
  }

  /** Whether two names are the coordinates of one place, such as source_x and source_y. */
  static boolean isPlace(String first, String second) {
    String name = Names.key(first);
    return (name.equals("x") || name.endsWith("_x"))
        && Names.same(name.substring(0, name.length() - 1) + "y", second);
  }

  /** Says how many of something the axes leave out, if any. */
  static Figure noteOutside(Figure figure, int count, String things) {
    return count == 0 ? figure : figure.note("Off the scale: " + count + " of the " + things + ".");
  }

  /** How many points with both coordinates lie outside either span. */
  static int countOutside(Span across, double[] x, Span up, double[] y) {
    return Cells.rows(
            x.length,
            at -> !Double.isNaN(x[at] + y[at]) && !(across.holds(x[at]) && up.holds(y[at])))
        .length;
  }

  private static boolean isMissing(double[] values, int index) {
    return index < 0 || index >= values.length || Double.isNaN(values[index]);
  }
}
