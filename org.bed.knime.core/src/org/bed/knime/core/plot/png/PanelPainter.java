package org.bed.knime.core.plot.png;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Layer;
import org.bed.knime.core.plot.Look;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Scale;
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
 * The frame of one panel, which turns layers into a JFreeChart plot. Heat maps and areas lie below
 * lines and points, and badges above all. The plot is drawn without a chart around it, because that
 * class starts Swing's look and feel.
 */
final class PanelPainter {
  private static final double[] ACROSS = {0, 1};

  private final Rectangle area;
  private final Scale horizontal;
  private final Scale vertical;
  private final XYPlot plot;
  private final XYLineAndShapeRenderer background = new XYLineAndShapeRenderer();
  private final BadgePainter badges;
  private int datasets = 1;

  private PanelPainter(Rectangle area, Scale horizontal, Scale vertical) {
    this.area = area;
    this.horizontal = horizontal;
    this.vertical = vertical;
    badges = new BadgePainter(area);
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

  /** Draws a panel with its frame on the given pixels, and its axes outside them. */
  static void draw(Graphics2D graphics, Rectangle frame, Panel panel) {
    PanelPainter painter = new PanelPainter(frame, panel.horizontalScale(), panel.verticalScale());
    panel.layers().forEach(painter::add);
    painter.plot.draw(graphics, frame, null, null, null);
    painter.badges.draw(graphics);
  }

  /** Draws a heat map's colour bar into a narrow, upright area, with its axis on the right. */
  static void drawColorBar(Graphics2D graphics, Rectangle area, Layer.HeatMap map) {
    Scale amounts = map.amounts();
    PanelPainter bar = new PanelPainter(area, Axis.linear("").bare().fit(), amounts);
    bar.plot.setRangeAxisLocation(AxisLocation.TOP_OR_RIGHT);
    double[] ends = {amounts.ends().lower(), amounts.ends().upper()};
    double[][] ramp = {{ends[0], ends[0]}, {ends[1], ends[1]}};
    bar.add(new Layer.HeatMap(map.look(), ACROSS, ends, ramp, map.palette(), amounts));
    bar.plot.draw(graphics, area, null, null, null);
  }

  private void add(Layer layer) {
    double[] x = horizontal.positions(layer.x());
    double[] y = vertical.positions(layer.y());
    if (layer instanceof Layer.Band band) {
      band(band.look(), x, vertical.positions(band.lower()), vertical.positions(band.upper()));
    } else if (layer instanceof Layer.HeatMap map) {
      heatMap(map, new Grid(x, y, map.values()));
    } else if (layer instanceof Layer.Badges marks) {
      for (int index = 0; index < x.length; index++) {
        badge(marks.look(), x[index], y[index], marks.texts().get(index));
      }
    } else if (layer instanceof Layer.Rule && x.length == 0) {
      series(layer.look(), ACROSS, new double[] {y[0], y[0]});
    } else if (layer instanceof Layer.Rule) {
      series(layer.look(), new double[] {x[0], x[0]}, ACROSS);
    } else {
      series(layer.look(), x, y);
    }
  }

  /** Fills between two curves, with gaps where values are missing. A lone place gets a bar. */
  private void band(Look look, double[] across, double[] low, double[] high) {
    Path2D path = new Path2D.Double();
    int first = 0;
    for (int end = 0; end <= across.length; end++) {
      if (end < across.length && !Double.isNaN(across[end] + low[end] + high[end])) {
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
    below(new XYShapeAnnotation(path, null, null, Styles.color(look)));
  }

  private void heatMap(Layer.HeatMap map, Grid placed) {
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    BufferedImage image =
        HeatMapImage.paint(placed, map.palette(), map.amounts().ends(), area.width, area.height);
    below(new XYDataImageAnnotation(image, 0, 0, 1, 1));
  }

  private void badge(Look look, double across, double up, String text) {
    if (Math.abs(across - 0.5) <= 0.501 && Math.abs(up - 0.5) <= 0.501) {
      badges.add(
          look,
          new Point2D.Double(area.x + across * area.width, area.getMaxY() - up * area.height),
          text);
    }
  }

  private void series(Look look, double[] x, double[] y) {
    DefaultXYDataset dataset = new DefaultXYDataset();
    dataset.addSeries(0, new double[][] {x, y});
    plot.setDataset(datasets, dataset);
    plot.setRenderer(datasets++, Styles.renderer(look));
  }

  private void below(XYAnnotation annotation) {
    background.addAnnotation(annotation, org.jfree.chart.ui.Layer.BACKGROUND);
  }
}
