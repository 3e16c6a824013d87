package org.bed.knime.core.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jspecify.annotations.Nullable;

/**
 * How a layer is painted, and what the legend calls it.
 *
 * @param label the legend's text; empty to stay out of the legend
 * @param color the colour of the line, the marker or the area
 * @param edge the colour around a marker
 * @param pen the line, if it is one
 * @param marker the marker, if it is one; with neither pen nor marker, the layer is an area
 */
record Look(String label, Color color, Color edge, @Nullable Pen pen, @Nullable Marker marker) {
  static Look line(String label, Ink ink, Pen pen) {
    return new Look(label, ink.color(), ink.edge(), pen, null);
  }

  static Look points(String label, Ink ink, Marker marker) {
    return new Look(label, ink.color(marker == Marker.SPECK ? 0.6 : 1), ink.edge(), null, marker);
  }

  static Look area(String label, Color color) {
    return new Look(label, color, color, null, null);
  }

  /** The renderer of a line or of points. */
  XYLineAndShapeRenderer renderer() {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(pen != null, marker != null);
    renderer.setSeriesPaint(0, color);
    renderer.setSeriesOutlinePaint(0, edge);
    renderer.setSeriesOutlineStroke(0, Pen.THIN.stroke());
    renderer.setUseOutlinePaint(true);
    renderer.setDrawOutlines(isOutlined());
    renderer.setDrawSeriesLineAsPath(true);
    if (pen != null) {
      renderer.setSeriesStroke(0, pen.stroke());
    }
    if (marker != null) {
      renderer.setSeriesShape(0, marker.shape());
    }
    return renderer;
  }

  /** The entry in the legend. */
  LegendItem legendItem(String text) {
    boolean speck = marker == Marker.SPECK;
    return new LegendItem(
        text,
        null,
        null,
        null,
        pen == null,
        speck ? Marker.DOT.shape() : shape(),
        true,
        color,
        isOutlined(),
        edge,
        Pen.THIN.stroke(),
        pen != null,
        new Line2D.Double(-11, 0, 11, 0),
        (pen == null ? Pen.THIN : pen).stroke(),
        color);
  }

  /** The marker, or a patch of the area. */
  Shape shape() {
    return marker == null ? new Rectangle2D.Double(-11, -7, 22, 14) : marker.shape();
  }

  private boolean isOutlined() {
    return marker != null && marker != Marker.SPECK;
  }
}
