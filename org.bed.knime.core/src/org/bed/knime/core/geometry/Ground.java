package org.bed.knime.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Where a site's areas let a sensor stand: in any permitted area, on any line to stay along, and
 * not inside the barred ones. A role that no area has asks nothing. Any number of threads may use
 * it.
 *
 * <p>All edges are cut where they cross, and the pieces on which a sensor may stand are kept. The
 * nearest permitted point to one that is not lies on such a piece.
 */
public final class Ground {
  /** A point this near to an edge, as a share of the largest coordinate, is on it. */
  private static final double ROUNDING = 1e-11;

  private final List<SiteArea> areas;
  private final Cover permitted;
  private final Cover barred;
  private final Cover along;
  private final double tolerance;
  private final List<LineSegment> edges;

  /** Of these areas, of which the landmarks do not count. */
  public Ground(List<SiteArea> given) {
    areas = given.stream().filter(area -> area.use() != SiteArea.Use.LANDMARK).toList();
    permitted = new Cover(areas, SiteArea.Use.PERMITTED);
    barred = new Cover(areas, SiteArea.Use.BARRED);
    along = new Cover(areas, SiteArea.Use.ALONG);
    List<Geometry> lines =
        List.of(permitted, barred, along).stream()
            .map(cover -> LinearComponentExtracter.getGeometry(cover.shape, true))
            .toList();
    Geometry cut = OverlayNGRobust.union(lines, SiteArea.SHAPES);
    double largest = 0;
    for (Coordinate corner : cut.getCoordinates()) {
      largest = Math.max(largest, Math.max(Math.abs(corner.x), Math.abs(corner.y)));
    }
    tolerance = ROUNDING * largest;
    edges =
        segments(cut).stream().filter(edge -> holds(edge.midPoint().x, edge.midPoint().y)).toList();
  }

  /** The areas that count. */
  public List<SiteArea> areas() {
    return areas;
  }

  /** Whether sensors must stay on lines. */
  public boolean isLinear() {
    return !along.shape.isEmpty();
  }

  /** Whether a sensor may stand at a point. */
  public boolean holds(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    return (!isLinear() || along.hasOnEdge(point, tolerance))
        && (permitted.shape.isEmpty()
            || permitted.hasInside(point)
            || permitted.hasOnEdge(point, tolerance))
        && (barred.shape.isEmpty()
            || !barred.hasInside(point)
            || barred.hasOnEdge(point, tolerance));
  }

  /** A window round all that is permitted. */
  public Window extent() {
    if (edges.isEmpty() || (permitted.shape.isEmpty() && !isLinear())) {
      return Window.ALL;
    }
    Envelope all = new Envelope();
    edges.forEach(edge -> all.expandToInclude(new Envelope(edge.p0, edge.p1)));
    return new Window(all.getMinX(), all.getMaxX(), all.getMinY(), all.getMaxY());
  }

  /**
   * The x and y of the permitted point in a window that is nearest to a point in that window; empty
   * if the window has none.
   */
  public Optional<double[]> nearest(double x, double y, Window window) {
    if (holds(x, y)) {
      return Optional.of(new double[] {x, y});
    }
    Coordinate point = new Coordinate(x, y);
    Optional<double[]> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (LineSegment edge : edges) {
      double[] shares = {0, 1};
      if (clip(shares, edge.p0.x, edge.p1.x, window.left(), window.right())
          && clip(shares, edge.p0.y, edge.p1.y, window.bottom(), window.top())) {
        double share = Math.max(shares[0], Math.min(shares[1], edge.projectionFactor(point)));
        Coordinate near = share == 1 ? edge.p1 : edge.pointAlong(share);
        double square = (near.x - x) * (near.x - x) + (near.y - y) * (near.y - y);
        if (square < least) {
          least = square;
          best = Optional.of(new double[] {window.clampX(near.x), window.clampY(near.y)});
        }
      }
    }
    return best;
  }

  /** Whether any point of a window is permitted. */
  public boolean hasRoom(Window window) {
    return nearest(window.clampX(0), window.clampY(0), window).isPresent();
  }

  /** Narrows the shares of the way along an edge to a range, and tells whether any are left. */
  private static boolean clip(double[] shares, double from, double to, double lower, double upper) {
    if (from == to) {
      return from >= lower && from <= upper;
    }
    double first = (lower - from) / (to - from);
    double second = (upper - from) / (to - from);
    shares[0] = Math.max(shares[0], Math.min(first, second));
    shares[1] = Math.min(shares[1], Math.max(first, second));
    return shares[0] <= shares[1];
  }

  private static List<LineSegment> segments(Geometry shape) {
    List<LineSegment> segments = new ArrayList<>();
    for (Object line : LinearComponentExtracter.getLines(shape)) {
      Coordinate[] points = ((Geometry) line).getCoordinates();
      for (int at = 1; at < points.length; at++) {
        if (!points[at].equals2D(points[at - 1])) {
          segments.add(new LineSegment(points[at - 1], points[at]));
        }
      }
    }
    return segments;
  }

  /** All areas of one role, merged, so that two which touch have no edge between them. */
  private static final class Cover {
    private final Geometry shape;
    private final IndexedPointInAreaLocator inside;
    private final STRtree sides = new STRtree();

    Cover(List<SiteArea> areas, SiteArea.Use use) {
      shape =
          OverlayNGRobust.union(
              areas.stream()
                  .filter(area -> area.use() == use)
                  .flatMap(area -> area.parts().stream())
                  .toList(),
              SiteArea.SHAPES);
      inside = new IndexedPointInAreaLocator(shape);
      segments(shape).forEach(side -> sides.insert(new Envelope(side.p0, side.p1), side));
      sides.build();
    }

    boolean hasInside(Coordinate point) {
      return inside.locate(point) == Location.INTERIOR;
    }

    boolean hasOnEdge(Coordinate point, double tolerance) {
      Envelope around = new Envelope(point);
      around.expandBy(tolerance);
      List<?> near = sides.query(around);
      return near.stream().anyMatch(side -> ((LineSegment) side).distance(point) <= tolerance);
    }
  }
}
