package org.bed.knime.core.plot.png;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.plot.Look;
import org.bed.knime.core.plot.Pen;

/**
 * Marks points and writes a short text beside each, where it hides no other. The marks may overlap
 * the frame, since the best sensor often stands on a limit.
 */
final class BadgePainter {
  private static final int HEIGHT = 22;
  private static final int DIRECTIONS = 12;
  private static final int RINGS = 5;

  private record Badge(Look look, Point2D point, String text) {}

  private final Rectangle area;
  private final List<Badge> badges = new ArrayList<>();

  BadgePainter(Rectangle area) {
    this.area = area;
  }

  void add(Look look, Point2D point, String text) {
    badges.add(new Badge(look, point, text));
  }

  void draw(Graphics2D graphics) {
    graphics.setFont(Theme.SMALL);
    graphics.setStroke(Styles.stroke(Pen.THIN));
    FontMetrics metrics = graphics.getFontMetrics();
    List<Rectangle2D> taken = new ArrayList<>();
    for (Badge badge : badges) {
      taken.add(around(badge.point().getX(), badge.point().getY(), 12, 12));
    }
    List<Badge> written = badges.stream().filter(badge -> !badge.text().isEmpty()).toList();
    for (Badge badge : written) {
      Point2D point = badge.point();
      Rectangle2D box =
          find(point, Math.max(HEIGHT, metrics.stringWidth(badge.text()) + 10), taken);
      taken.add(box);
      graphics.setColor(Theme.TEXT);
      graphics.draw(
          new Line2D.Double(point.getX(), point.getY(), box.getCenterX(), box.getCenterY()));
    }
    for (Badge badge : badges) {
      Shape mark =
          AffineTransform.getTranslateInstance(badge.point().getX(), badge.point().getY())
              .createTransformedShape(Styles.shape(badge.look().marker()));
      paint(graphics, mark, Styles.color(badge.look()), Styles.edge(badge.look()));
    }
    for (int index = 0; index < written.size(); index++) {
      Rectangle2D box = taken.get(badges.size() + index);
      String text = written.get(index).text();
      Shape pill =
          new RoundRectangle2D.Double(
              box.getX(), box.getY(), box.getWidth(), HEIGHT, HEIGHT, HEIGHT);
      paint(graphics, pill, Color.WHITE, Theme.TEXT);
      graphics.drawString(
          text,
          (float) (box.getCenterX() - metrics.stringWidth(text) / 2.0),
          (float) box.getCenterY() + 6);
    }
  }

  /** The nearest free place inside the frame, or failing that, the least covered one. */
  private Rectangle2D find(Point2D point, double width, List<Rectangle2D> taken) {
    Rectangle2D best = around(point.getX(), point.getY(), width, HEIGHT);
    int fewest = Integer.MAX_VALUE;
    for (int attempt = 0; attempt < RINGS * DIRECTIONS && fewest > 0; attempt++) {
      int ring = attempt / DIRECTIONS;
      int turn = attempt % DIRECTIONS;
      // Straight up first, and then farther round to either side in turn.
      int steps = (turn + 1) / 2 * (turn % 2 == 0 ? -1 : 1);
      double angle = 2 * Math.PI * steps / DIRECTIONS;
      double radius = (HEIGHT + 3.0) * (1 + ring);
      Rectangle2D box =
          around(
              point.getX() + (radius + (width - HEIGHT) / 2) * Math.sin(angle),
              point.getY() - radius * Math.cos(angle),
              width,
              HEIGHT);
      int clashes = area.contains(box) ? 0 : taken.size();
      for (Rectangle2D other : taken) {
        clashes += other.intersects(box) ? 1 : 0;
      }
      if (clashes < fewest) {
        fewest = clashes;
        best = box;
      }
    }
    return best;
  }

  private static Rectangle2D around(double x, double y, double width, double height) {
    return new Rectangle2D.Double(x - width / 2, y - height / 2, width, height);
  }

  private static void paint(Graphics2D graphics, Shape shape, Color fill, Color edge) {
    graphics.setColor(fill);
    graphics.fill(shape);
    graphics.setColor(edge);
    graphics.draw(shape);
  }
}
