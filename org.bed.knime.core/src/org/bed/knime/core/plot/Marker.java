package org.bed.knime.core.plot;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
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
      case DIAMOND -> polygon(4, 7, 7);
      case TRIANGLE -> polygon(3, 9, 9);
      case CROSS -> cross();
      case STAR -> polygon(10, 12, 5.2);
    };
  }

  private static Shape cross() {
    double[] arm = {2, 2, 2, 7.5, -2, 7.5};
    Path2D path = new Path2D.Double();
    for (int quarter = 0; quarter < 4; quarter++) {
      double[] turned = new double[arm.length];
      AffineTransform.getRotateInstance((quarter + 0.5) * Math.PI / 2)
          .transform(arm, 0, turned, 0, 3);
      if (quarter == 0) {
        path.moveTo(turned[0], turned[1]);
      }
      for (int at = 0; at < turned.length; at += 2) {
        path.lineTo(turned[at], turned[at + 1]);
      }
    }
    path.closePath();
    return path;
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
