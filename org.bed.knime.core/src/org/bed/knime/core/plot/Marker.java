package org.bed.knime.core.plot;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** The shape of a point, so that no meaning rests on colour alone. */
public enum Marker {
  /** A small, translucent dot, for clouds of samples. */
  SPECK,
  DOT,
  DIAMOND,
  TRIANGLE,
  CROSS,
  STAR;

  /** The outline, in pixels around the origin. */
  Shape shape() {
    return switch (this) {
      case SPECK -> new Ellipse2D.Double(-2.5, -2.5, 5, 5);
      case DOT -> new Ellipse2D.Double(-6, -6, 12, 12);
      case DIAMOND -> polygon(4, 0, 7, 7);
      case TRIANGLE -> polygon(3, 0, 9, 9);
      case CROSS -> polygon(8, Math.PI / 4, 8, 2.6);
      case STAR -> polygon(10, 0, 14, 6);
    };
  }

  private static Shape polygon(int corners, double turn, double evenRadius, double oddRadius) {
    Path2D path = new Path2D.Double();
    path.moveTo(evenRadius * Math.sin(turn), -evenRadius * Math.cos(turn));
    for (int corner = 1; corner < corners; corner++) {
      double angle = turn + 2 * Math.PI * corner / corners;
      double radius = corner % 2 == 0 ? evenRadius : oddRadius;
      path.lineTo(radius * Math.sin(angle), -radius * Math.cos(angle));
    }
    path.closePath();
    return path;
  }
}
