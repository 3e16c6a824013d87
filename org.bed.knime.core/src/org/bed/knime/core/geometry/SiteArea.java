package org.bed.knime.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** A checked polygon, line or point of a site, with what it means for a sensor. */
public final class SiteArea {
  /** What an area means for a sensor. */
  public enum Use {
    /** Sensors stand in one of these. */
    PERMITTED,
    /** No sensor stands inside, but one may on the edge. */
    BARRED,
    /** Sensors stand on one of these lines. */
    ALONG,
    /** It is only drawn. */
    LANDMARK
  }

  /** Points that are joined in their order. A ring ends where it starts. */
  public record Outline(double[] x, double[] y) {}

  /**
   * A connected part of an area.
   *
   * @param isFilled whether it is a polygon, whose holes follow its outer ring and turn the other
   *     way
   */
  public record Piece(List<Outline> outlines, boolean isFilled) {}

  /** Products of two coordinates must not overflow. */
  private static final double FARTHEST = 1e100;

  static final GeometryFactory SHAPES = new GeometryFactory();

  private final String name;
  private final Use use;
  private final int row;
  private final List<Geometry> parts = new ArrayList<>();

  private SiteArea(String name, Use use, int row, Geometry shape, String place) {
    this.name = name;
    this.use = use;
    this.row = row;
    split(shape);
    if (parts.isEmpty()) {
      throw fault(place, name, "is empty. Give its corners, or remove the row.");
    }
    parts.forEach(part -> check(part, place));
    if (use == Use.ALONG) {
      List<Geometry> given = List.copyOf(parts);
      parts.clear();
      given.forEach(part -> split(part instanceof Polygon ? part.getBoundary() : part));
    }
  }

  /**
   * From its corners in order. A permitted or barred area is closed; a line or a landmark only if
   * its last corner repeats its first.
   *
   * @param row its first row, counted from 1
   * @param place how messages name that row
   */
  public static SiteArea of(String name, Use use, int row, Outline corners, String place) {
    CoordinateList points = new CoordinateList();
    for (int at = 0; at < corners.x().length; at++) {
      points.add(new Coordinate(corners.x()[at], corners.y()[at]), false);
    }
    boolean filled = use == Use.PERMITTED || use == Use.BARRED;
    if (filled) {
      points.closeRing();
    }
    Coordinate[] all = points.toCoordinateArray();
    if (filled && all.length < 4) {
      throw fault(
          place,
          name,
          "has fewer than 3 corners. Give each corner a row, with the same name in all of them.");
    }
    Geometry shape =
        filled
            ? SHAPES.createPolygon(all)
            : all.length == 1 ? SHAPES.createPoint(all[0]) : SHAPES.createLineString(all);
    return new SiteArea(name, use, row, shape, place);
  }

  /** From well-known text, as a GIS writes it. */
  public static SiteArea of(String name, Use use, int row, String wkt, String place) {
    Geometry shape;
    try {
      WKTReader reader = new WKTReader(SHAPES);
      reader.setFixStructure(true);
      shape = reader.read(wkt);
    } catch (ParseException | IllegalArgumentException unreadable) {
      throw fault(
          place,
          name,
          "has a wkt that cannot be read ("
              + unreadable.getMessage()
              + "). Write it like POLYGON ((0 0, 4 0, 4 3, 0 0)) or LINESTRING (0 0, 4 3), and in"
              + " a CSV file put it in double quotes.");
    }
    return new SiteArea(name, use, row, shape, place);
  }

  /** What the user calls it. */
  public String name() {
    return name;
  }

  /** What it means for a sensor. */
  public Use use() {
    return use;
  }

  /** Its first row in the table, counted from 1. */
  public int row() {
    return row;
  }

  /** Its parts, for drawing. */
  public List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    for (Geometry part : parts) {
      List<Outline> outlines = new ArrayList<>();
      if (part.norm() instanceof Polygon polygon) {
        outlines.add(outline(polygon.getExteriorRing()));
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          outlines.add(outline(polygon.getInteriorRingN(hole)));
        }
      } else {
        outlines.add(outline(part));
      }
      pieces.add(new Piece(outlines, part instanceof Polygon));
    }
    return pieces;
  }

  /** The x and y of a point in it or on it, at which to write its name. */
  public double[] labelPoint() {
    // The middle of a permitted area may lie in a barred one.
    Geometry part = use == Use.PERMITTED ? parts.get(0).getBoundary() : parts.get(0);
    Coordinate point = part.getInteriorPoint().getCoordinate();
    return new double[] {point.x, point.y};
  }

  List<Geometry> parts() {
    return parts;
  }

  private void split(Geometry shape) {
    if (shape instanceof GeometryCollection) {
      for (int at = 0; at < shape.getNumGeometries(); at++) {
        split(shape.getGeometryN(at));
      }
    } else if (!shape.isEmpty()) {
      parts.add(shape);
    }
  }

  private void check(Geometry part, String place) {
    for (Coordinate corner : part.getCoordinates()) {
      if (!(Math.abs(corner.x) <= FARTHEST && Math.abs(corner.y) <= FARTHEST)) {
        throw fault(place, name, "has a corner that is not a usable number. Correct it.");
      }
    }
    if ((use == Use.PERMITTED || use == Use.BARRED) && part.getDimension() < 2) {
      throw fault(
          place,
          name,
          "is a line or a point, which has no inside. Give a polygon, or the role along or landmark.");
    }
    if (use == Use.ALONG && part.getLength() == 0) {
      throw fault(
          place,
          name,
          "is a single point, but along needs a line. Give at least 2 corners with the same name, or list single places in the table sites.");
    }
    TopologyValidationError error = new IsValidOp(part).getValidationError();
    if (error != null) {
      boolean crosses =
          error.getErrorType() == TopologyValidationError.SELF_INTERSECTION
              || error.getErrorType() == TopologyValidationError.RING_SELF_INTERSECTION;
      throw fault(
          place,
          name,
          (crosses
                  ? "crosses itself"
                  : "is no proper shape (" + error.getMessage().toLowerCase(Locale.ROOT) + ")")
              + " at x = "
              + Numbers.brief(error.getCoordinate().x, 8)
              + ", y = "
              + Numbers.brief(error.getCoordinate().y, 8)
              + ". List its corners in their order round the edge, and give separate areas separate names.");
    }
  }

  private static Outline outline(Geometry line) {
    Coordinate[] points = line.getCoordinates();
    Outline outline = new Outline(new double[points.length], new double[points.length]);
    for (int at = 0; at < points.length; at++) {
      outline.x()[at] = points[at].x;
      outline.y()[at] = points[at].y;
    }
    return outline;
  }

  private static BadInputException fault(String place, String name, String causeAndRemedy) {
    return new BadInputException(place, Names.quote(name) + " " + causeAndRemedy);
  }
}
