package org.bed.knime.core.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * The frame of one panel, which turns layers into a JFreeChart plot. Surfaces and areas lie below
 * lines and points, and badges above all. The plot is drawn without a chart around it, because that
 * class starts Swing's look and feel.
 */
final class Canvas {
  private final Rectangle area;
  private final Scale horizontal;
  private final Scale vertical;
  private final XYPlot plot;
  private final XYLineAndShapeRenderer background = new XYLineAndShapeRenderer();
  private final Badges badges;
  private int series = 1;

  Canvas(Rectangle area, Scale horizontal, Scale vertical) {
    this.area = area;
    this.horizontal = horizontal;
    this.vertical = vertical;
    badges = new Badges(area);
    plot =
        new XYPlot(
            new DefaultXYDataset(),
            new TickedAxis(horizontal),
            new TickedAxis(vertical),
            background);
    // The axes hang outside the frame, in room that the figure keeps free, so that panels align.
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(Theme.FRAME);
    plot.setOutlineStroke(new BasicStroke(1));
    plot.setDomainGridlinePaint(Theme.GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlinePaint(Theme.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
  }

  /** Draws a colour bar into a narrow, upright area, with its axis on the right. */
  static void drawColorBar(Graphics2D graphics, Rectangle area, Palette palette, Scale scale) {
    Canvas bar = new Canvas(area, Axis.linear("").bare().fit(), scale);

    bar.plot.setRangeAxisLocation(AxisLocation.TOP_OR_RIGHT);
    double[] ends = {scale.ends().lower(), scale.ends().upper()};
    double[][] ramp = {{ends[0], ends[0]}, {ends[1], ends[1]}};
    bar.surface(new Grid(new double[] {0, 1}, ends, ramp), palette, scale.ends());
    bar.draw(graphics);
  }

  void series(Look look, double[] x, double[] y) {
    place(look, horizontal.positions(x), vertical.positions(y));
  }

  void horizontalRule(Look look, double y) {
    double position = vertical.position(y);
    place(look, new double[] {0, 1}, new double[] {position, position});
  }

  void verticalRule(Look look, double x) {
    double position = horizontal.position(x);
    place(look, new double[] {position, position}, new double[] {0, 1});
  }

  /** Fills between two curves, with gaps where values are missing. A lone place gets a bar. */
  void band(Color color, double[] x, double[] lower, double[] upper) {
    double[] across = horizontal.positions(x);
    double[] low = vertical.positions(lower);
    double[] high = vertical.positions(upper);
    Path2D path = new Path2D.Double();
    int first = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end < x.length && !Double.isNaN(across[end] + low[end] + high[end])) {
        continue;
      }
      if (end == first + 1) {
        double half = 4.0 / area.width;
        path.append(
            new Rectangle2D.Double(
                across[first] - half, low[first], 2 * half, high[first] - low[first]),
            false);
      } else if (end > first) {
        path.moveTo(across[first], low[first]);
        for (int index = first; index < end; index++) {
          path.lineTo(across[index], high[index]);
        }
        for (int index = end - 1; index > first; index--) {
          path.lineTo(across[index], low[index]);
        }
        path.closePath();
      }
      first = end + 1;
    }
    below(new XYShapeAnnotation(path, null, null, color));
  }

  /** Draws separate strokes, each given as {x1, y1, x2, y2}. */
  void segments(Color color, Pen pen, List<double[]> segments) {
    Path2D path = new Path2D.Double();
    for (double[] ends : segments) {
      path.moveTo(horizontal.position(ends[0]), vertical.position(ends[1]));
      path.lineTo(horizontal.position(ends[2]), vertical.position(ends[3]));
    }
    below(new XYShapeAnnotation(path, pen.stroke(), color));
  }

  void surface(Grid grid, Palette palette, Span amounts) {
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    Grid placed =
        new Grid(horizontal.positions(grid.x()), vertical.positions(grid.y()), grid.values());
    below(
        new XYDataImageAnnotation(
            Surface.paint(placed, palette, amounts, area.width, area.height), 0, 0, 1, 1));
  }

  void badge(Look look, double x, double y, String text) {
    double across = horizontal.position(x);
    double up = vertical.position(y);
    if (Math.abs(across - 0.5) <= 0.501 && Math.abs(up - 0.5) <= 0.501) {
      badges.add(
          look,
          new Point2D.Double(area.x + across * area.width, area.getMaxY() - up * area.height),
          text);
    }
  }

  void draw(Graphics2D graphics) {
    plot.draw(graphics, area, null, null, null);
    badges.draw(graphics);
  }

  private void place(Look look, double[] x, double[] y) {
    DefaultXYDataset dataset = new DefaultXYDataset();
    dataset.addSeries(0, new double[][] {x, y});
    plot.setDataset(series, dataset);
    plot.setRenderer(series++, look.renderer());
  }

  private void below(XYAnnotation annotation) {
    background.addAnnotation(annotation, org.jfree.chart.ui.Layer.BACKGROUND);
  }
}
