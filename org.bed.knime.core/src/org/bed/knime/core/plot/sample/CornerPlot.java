package org.bed.knime.core.plot.sample;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;

/** Draws samples as densities: singly, in pairs, and as the triangle of all their pairs. */
public final class CornerPlot {
  private static final double SHARE = 0.95;

  private CornerPlot() {}

  /** The density of one quantity, with its central 95% interval shaded and its mark. */
  public static Panel single(Sample sample, String markLabel) {
    return single(sample, markLabel, sample.axis(), Axis.linear("Probability density"));
  }

  /** The joint density of two quantities, with a colour bar, its 95% region and the marks. */
  public static Panel pair(Sample x, Sample y, String markLabel) {
    return pair(new Panel(x.axis(), y.axis()), x, y, markLabel, "Probability density", 121);
  }

  /** Adds to a map the 95% region of a place, and if asked, its density as shading. */
  public static void place(Panel panel, Sample x, Sample y, String label, boolean shaded) {
    Density density = Density.of(x.values(), y.values(), x.span(), y.span(), 61);
    Grid grid = density.grid();
    double highest = Span.of(grid.values()).upper();
    if (shaded) {
      // The palette's dark end would hide the sensors, and an even density has no peak to show.
      panel.heatMap("", Palette.BLUES, new Span(0, (density.isFlat() ? 5 : 1.4) * highest), grid);
    }
    // Any region of an even density is as good as another, so the whole is outlined.
    double level =
        density.isFlat() ? 0.9 * Span.of(grid.values()).lower() : density.levelHolding(SHARE);
    panel.contour(
        density.isFlat() ? "Where a source may be" : label, Ink.ORANGE, framed(grid), level);
  }

  /** Each quantity's density on the diagonal, and each pair's joint density below it. */
  public static Figure of(String title, List<Sample> samples, String markLabel) {
    List<Figure.Cell> cells = new ArrayList<>();
    for (int row = 0; row < samples.size(); row++) {
      Sample y = samples.get(row);
      for (int column = 0; column <= row; column++) {
        Sample x = samples.get(column);
        Axis across = row == samples.size() - 1 ? x.axis() : x.axis().bare();
        Axis up = column == 0 ? y.axis() : y.axis().bare();
        Panel panel =
            column == row
                ? single(x, "", across, Axis.linear("").bare())
                : pair(new Panel(across, up), x, y, markLabel, "", 61);
        cells.add(new Figure.Cell(row, column, panel));
      }
    }
    return new Figure(title, cells, true);
  }

  private static Panel single(Sample sample, String markLabel, Axis across, Axis up) {
    Density density = Density.of(sample.values(), sample.span());
    double[] x = density.grid().x();
    double[] heights = density.grid().values()[0];
    Span interval = Span.central(sample.values(), SHARE);
    double[] inside = new double[x.length];
    for (int index = 0; index < x.length; index++) {
      inside[index] = interval.holds(x[index]) ? heights[index] : Double.NaN;
    }
    Panel panel =
        new Panel(across, up.fromZero())
            .band("95% interval", Ink.BLUE, x, new double[x.length], inside)
            .line("", Ink.BLUE, Pen.SOLID, x, heights);
    return Double.isNaN(sample.mark())
        ? panel
        : panel.verticalRule(markLabel, Ink.RED, sample.mark());
  }

  private static Panel pair(
      Panel panel, Sample x, Sample y, String markLabel, String colorLabel, int bins) {
    Density density = Density.of(x.values(), y.values(), x.span(), y.span(), bins);
    Grid grid = density.grid();
    double highest = Span.of(grid.values()).upper();
    if (density.isFlat()) {
      return panel.heatMap(colorLabel, Palette.BLUES, new Span(0, 3 * highest), grid);
    }
    return panel
        .heatMap(colorLabel, Palette.BLUES, new Span(0, highest), grid)
        .contour("95% region", Ink.ORANGE, framed(grid), density.levelHolding(SHARE))
        .points(markLabel, Ink.RED, Marker.STAR, new double[] {x.mark()}, new double[] {y.mark()});
  }

  /** The grid with zeros along its outer edges, so that a region that reaches one is closed. */
  private static Grid framed(Grid grid) {
    double[][] values = new double[grid.y().length + 2][grid.x().length + 2];
    for (int row = 0; row < grid.y().length; row++) {
      System.arraycopy(grid.values()[row], 0, values[row + 1], 1, grid.x().length);
    }
    return new Grid(withEdges(grid.x()), withEdges(grid.y()), values);
  }

  private static double[] withEdges(double[] centres) {
    double[] points = new double[centres.length + 2];
    System.arraycopy(centres, 0, points, 1, centres.length);
    Span edges = Panel.cells(centres);
    points[0] = edges.lower();
    points[points.length - 1] = edges.upper();
    return points;
  }
}
