package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.geometry.SiteArea;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.plot.sample.CornerPlot;
import org.bed.knime.core.plot.sample.Sample;
import org.bed.knime.core.table.Table;

/**
 * A site from above, to scale.
 *
 * @param areas its polygons, lines and landmarks
 * @param sources where each source may be
 * @param marks the sensors, in the columns x and y, and optionally name, x_end and y_end
 * @param across the range of x in which sensors may be placed; empty if there is none
 * @param up likewise of y
 */
public record SitePicture(
    List<SiteArea> areas, List<Source> sources, Marks marks, Span across, Span up) {
  /** The widest and the tallest frame, as its width over its height. */
  private static final double WIDEST = 2;

  private static final double TALLEST = 0.8;

  /** Equally likely places of a source. A coordinate that is known may have a single value. */
  public record Source(String name, double[] x, double[] y) {
    private boolean isKnown() {
      return !(Span.of(x).width() > 0) && !(Span.of(y).width() > 0);
    }

    private boolean isSpread() {
      return Span.of(x).width() > 0 && Span.of(y).width() > 0;
    }
  }

  /** The figure. */
  public Figure figure() {
    Span wide = extent("x", across, sources.stream().map(Source::x).toList());
    Span tall = extent("y", up, sources.stream().map(Source::y).toList());
    double[] earlierX = Cells.numbers(marks.earlier(), "x");
    double[] earlierY = Cells.numbers(marks.earlier(), "y");
    List<SiteArea.Outline> others = new ArrayList<>(outlines());
    others.add(new SiteArea.Outline(earlierX, earlierY));
    // A long road, or readings from far downwind, would shrink the plan to a dot.
    double size = Math.max(wide.width(), tall.width());
    double reach = size > 0 ? 2.5 * size : Double.POSITIVE_INFINITY;
    Span reachAcross = widened(wide, reach);
    Span reachUp = widened(tall, reach);
    for (SiteArea.Outline other : others) {
      int[] near =
          Cells.rows(
              other.x().length,
              at -> reachAcross.holds(other.x()[at]) && reachUp.holds(other.y()[at]));
      wide = wide.union(Span.of(Cells.pick(other.x(), near)));
      tall = tall.union(Span.of(Cells.pick(other.y(), near)));
    }
    size = Math.max(wide.width(), tall.width());
    size = size > 0 ? size : 10;
    wide = widened(wide, wide.width() + size / 8);
    tall = widened(tall, tall.width() + size / 8);
    wide = widened(wide, TALLEST * tall.width());
    tall = widened(tall, wide.width() / WIDEST);
    Panel panel = new Panel(Axis.linear("x").over(wide), Axis.linear("y").over(tall)).toScale();
    List<Source> spread = sources.stream().filter(Source::isSpread).toList();
    drawSpread(panel, spread);
    areas.forEach(area -> draw(panel, area));
    if (across.width() > 0 && up.width() > 0) {
      panel.line(
          "Limits",
          Ink.GREY,
          Pen.DASHED,
          new double[] {
            across.lower(), across.upper(), across.upper(), across.lower(), across.lower()
          },
          new double[] {up.lower(), up.lower(), up.upper(), up.upper(), up.lower()});
    }
    draw(panel, marks.sites(), Marks.SITE, Ink.BLACK, marks.siteMarker());
    draw(panel, marks.earlier(), Marks.EARLIER, Ink.WHITE, Marker.DIAMOND);
    sources.forEach(source -> draw(panel, source));
    draw(panel, marks.planned(), Marks.PLANNED, Ink.RED, Marker.DOT);
    Figure figure = Figure.of("The site, to scale", panel);
    if (spread.size() == 1) {
      figure.note("The darker the blue, the more probably the source is there.");
    }
    return Charts.noteOutside(
        figure, Charts.countOutside(wide, earlierX, tall, earlierY), "earlier measurements");
  }

  private List<SiteArea.Outline> outlines() {
    return areas.stream()
        .flatMap(area -> area.pieces().stream())
        .flatMap(piece -> piece.outlines().stream())
        .toList();
  }

  private Span extent(String name, Span limits, List<double[]> places) {
    Span all = limits;
    Table main = marks.planned().rowCount() > 0 ? marks.planned() : marks.earlier();
    for (Table table : List.of(main, marks.sites())) {
      all = all.union(Span.of(Cells.numbers(table, name), Cells.numbers(table, name + "_end")));
    }
    for (double[] values : places) {
      all = all.union(Span.ofSample(values));
    }
    return all.isEmpty() ? new Span(0, 0) : all;
  }

  private static Span widened(Span span, double least) {
    double more = Math.max(0, least - span.width()) / 2;
    return new Span(span.lower() - more, span.upper() + more);
  }

  /** The shading of one source would hide that of another, so several get outlines alone. */
  private static void drawSpread(Panel panel, List<Source> spread) {
    for (Source source : spread) {
      CornerPlot.place(
          panel,
          Sample.of("x", source.x(), Double.NaN),
          Sample.of("y", source.y(), Double.NaN),
          spread.size() == 1 ? "95% region of the source" : "95% region of a source",
          spread.size() == 1);
    }
  }

  private static void draw(Panel panel, Source source) {
    Span wide = Span.central(source.x(), 0.95);
    Span tall = Span.central(source.y(), 0.95);
    if (!source.isKnown() && !source.isSpread()) {
      panel.line(
          "95% interval of a source",
          Ink.ORANGE,
          Pen.SOLID,
          new double[] {wide.lower(), wide.upper()},
          new double[] {tall.lower(), tall.upper()});
    }
    double[] middle = middle(source, wide, tall);
    panel.named(
        source.isKnown() ? "Source" : "Median place of a source",
        source.isKnown() ? Ink.BLACK : Ink.ORANGE,
        Marker.STAR,
        new double[] {middle[0]},
        new double[] {middle[1]},
        List.of(source.name()));
  }

  /** The draw nearest to the medians, which themselves may lie between two possible places. */
  private static double[] middle(Source source, Span wide, Span tall) {
    double x = Span.central(source.x(), 0.01).at(0.5);
    double y = Span.central(source.y(), 0.01).at(0.5);
    double[] best = {x, y};
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < Math.max(source.x().length, source.y().length); at++) {
      double[] draw = {source.x()[at % source.x().length], source.y()[at % source.y().length]};
      double distance =
          Math.hypot(
              (draw[0] - x) / wide.drawable().width(), (draw[1] - y) / tall.drawable().width());
      if (distance < least) {
        least = distance;
        best = draw;
      }
    }
    return best;
  }

  private static void draw(Panel panel, SiteArea area) {
    String label =
        switch (area.use()) {
          case PERMITTED -> "Edge of a permitted area";
          case BARRED -> "Barred";
          case ALONG -> "Line to stay on";
          case LANDMARK -> "Landmark";
        };
    Ink ink =
        switch (area.use()) {
          case PERMITTED, ALONG -> Ink.GREEN;
          case BARRED -> Ink.PINK;
          case LANDMARK -> Ink.GREY;
        };
    for (SiteArea.Piece piece : area.pieces()) {
      // Shading under a barred area would change its colour.
      boolean shaded = piece.isFilled() && area.use() != SiteArea.Use.PERMITTED;
      if (shaded) {
        panel.polygon(
            label,
            ink,
            piece.outlines().stream().map(SiteArea.Outline::x).toList(),
            piece.outlines().stream().map(SiteArea.Outline::y).toList());
      }
      for (SiteArea.Outline outline : piece.outlines()) {
        if (outline.x().length == 1) {
          panel.points(label, ink, Marker.TRIANGLE, outline.x(), outline.y());
        } else if (piece.isFilled()) {
          panel.line(shaded ? "" : label, ink, Pen.THIN, outline.x(), outline.y());
        } else {
          panel.line(label, ink, Pen.SOLID, outline.x(), outline.y());
        }
      }
    }
    double[] at = area.labelPoint();
    panel.named(
        "", ink, Marker.SPECK, new double[] {at[0]}, new double[] {at[1]}, List.of(area.name()));
  }

  /** Sensors with their names and beams. Planned ones without names are numbered. */
  private void draw(Panel panel, Table table, String label, Ink ink, Marker marker) {
    double[] x = Cells.numbers(table, "x");
    double[] y = Cells.numbers(table, "y");
    panel.line(
        "Beam",
        ink == Ink.WHITE ? Ink.GREY : ink,
        Pen.THIN,
        strokes(x, Cells.numbers(table, "x_end")),
        strokes(y, Cells.numbers(table, "y_end")));
    boolean planned = label.equals(Marks.PLANNED);
    if (table.find("name").isEmpty()) {
      if (planned) {
        panel.numbered(label, ink, x, y);
      } else {
        panel.named(label, ink, marker, x, y, List.of());
      }
      return;
    }
    List<String> names = new ArrayList<>();
    List<String> written = planned ? List.of() : names(marks.planned());
    // A site that was picked has its name once, on the planned sensor.
    names(table)
        .forEach(name -> names.add(label.equals(Marks.SITE) && written.contains(name) ? "" : name));
    panel.named(label, ink, marker, x, y, names);
  }

  private static List<String> names(Table table) {
    return table
        .find("name")
        .map(column -> IntStream.range(0, column.size()).mapToObj(column::text).toList())
        .orElse(List.of());
  }

  private static double[] strokes(double[] from, double[] to) {
    return IntStream.range(0, from.length)
        .boxed()
        .flatMapToDouble(
            at -> DoubleStream.of(Double.isNaN(to[at]) ? Double.NaN : from[at], to[at], Double.NaN))
        .toArray();
  }
}
