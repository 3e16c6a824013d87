package org.bed.knime.core.plot.png;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.bed.knime.core.plot.Look;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Pen;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jspecify.annotations.Nullable;

/** A layer's look in the terms of Java 2D and JFreeChart. */
final class Styles {
  private Styles() {}

  static Color color(Look look) {
    return new Color(((int) Math.round(255 * look.opacity()) << 24) | look.ink().rgb(), true);
  }

  static Color edge(Look look) {
    return new Color(look.ink().edge().rgb());
  }

  static Stroke stroke(@Nullable Pen pen) {
    return pen == Pen.DASHED
        ? new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {8, 5}, 0)
        : new BasicStroke(
            pen == Pen.SOLID ? 2.6f : 1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_BEVEL);
  }

  /** The outline of a marker, or without one a patch of an area, in pixels around the origin. */
  static Shape shape(@Nullable Marker marker) {
    if (marker == null) {
      return new Rectangle2D.Double(-11, -7, 22, 14);
    }
    return switch (marker) {
      case SPECK -> new Ellipse2D.Double(-2.5, -2.5, 5, 5);
      case DOT -> new Ellipse2D.Double(-6, -6, 12, 12);
      case DIAMOND -> polygon(4, 7, 7);
      case TRIANGLE -> polygon(3, 9, 9);
      case CROSS -> cross();
      case STAR -> polygon(10, 12, 5.2);
    };
  }

  /** The renderer of a line or of points. */
  static XYLineAndShapeRenderer renderer(Look look) {
    XYLineAndShapeRenderer renderer =
        new XYLineAndShapeRenderer(look.pen() != null, look.marker() != null);
    renderer.setSeriesPaint(0, color(look));
    renderer.setSeriesOutlinePaint(0, edge(look));
    renderer.setSeriesOutlineStroke(0, stroke(Pen.THIN));
    renderer.setUseOutlinePaint(true);
    renderer.setDrawOutlines(isOutlined(look));
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(0, stroke(look.pen()));
    renderer.setSeriesShape(0, shape(look.marker()));
    return renderer;
  }

  /** The entry in the legend. */
  static LegendItem legendItem(Look look, String text) {
    return new LegendItem(
        text,
        null,
        null,
        null,
        look.pen() == null,
        shape(look.marker() == Marker.SPECK ? Marker.DOT : look.marker()),
        true,
        color(look),
        isOutlined(look),
        edge(look),
        stroke(Pen.THIN),
        look.pen() != null,
        new Line2D.Double(-11, 0, 11, 0),
        stroke(look.pen()),
        color(look));
  }

  private static boolean isOutlined(Look look) {
    return look.marker() != null && look.marker() != Marker.SPECK;
  }

  private static Shape cross() {
    Area plus = new Area(new Rectangle2D.Double(-2, -7.5, 4, 15));
    plus.add(new Area(new Rectangle2D.Double(-7.5, -2, 15, 4)));
    return AffineTransform.getRotateInstance(Math.PI / 4).createTransformedShape(plus);
  }

  private static Shape polygon(int corners, double evenRadius, double oddRadius) {
    Path2D path = new Path2D.Double();
    path.moveTo(0, -evenRadius);
    for (int corner = 1; corner < corners; corner++) {
      double angle = 2 * Math.PI * corner / corners;
      double radius = corner % 2 == 0 ? evenRadius : oddRadius;
      path.lineTo(radius * Math.sin(angle), -radius * Math.cos(angle));
    }
    path.closePath();
    return path;
  }
}
