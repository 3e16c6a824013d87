package org.bed.knime.core.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Two axes and what is drawn between them. Each layer has a label for the figure's legend, which
 * may be empty. NaN is a missing value: it leaves a point out, or a gap in a line.
 */
public final class Panel {
  private static final double[] NOTHING = {};
  private static final int MOST_NUMBERED = 40;
  private static final int TALLEST_LIST = 1200;

  private final Axis horizontal;
  private final Axis vertical;
  private final List<Layer> layers = new ArrayList<>();
  private String title = "";
  private boolean toScale;

  /** An empty panel. */
  public Panel(Axis horizontal, Axis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Puts a heading above the panel. */
  public Panel titled(String heading) {
    title = heading;
    return this;
  }

  /** Gives a unit the same length on both axes, as on a map, unless that leaves a sliver. */
  public Panel toScale() {
    toScale = true;
    return this;
  }

  /** Adds a line through the points, in their order. */
  public Panel line(String label, Ink ink, Pen pen, double[] x, double[] y) {
    return add(new Layer.Series(Look.line(label, ink, pen), x, y));
  }

  /** Adds a scatter of points. */
  public Panel points(String label, Ink ink, Marker marker, double[] x, double[] y) {
    return add(new Layer.Series(Look.points(label, ink, marker), x, y));
  }

  /** Adds points numbered from 1. Points that coincide share a badge; over 40 get no numbers. */
  public Panel numbered(String label, Ink ink, double[] x, double[] y) {
    Map<List<Double>, List<Integer>> numbers = new LinkedHashMap<>();
    for (int index = 0; index < x.length; index++) {
      numbers.computeIfAbsent(List.of(x[index], y[index]), at -> new ArrayList<>()).add(index + 1);
    }
    boolean few = numbers.size() <= MOST_NUMBERED;
    return add(
        new Layer.Badges(
            Look.points(label, ink, Marker.DOT),
            numbers.keySet().stream().mapToDouble(at -> at.get(0)).toArray(),
            numbers.keySet().stream().mapToDouble(at -> at.get(1)).toArray(),
            numbers.values().stream().map(shared -> few ? list(shared) : "").toList()));
  }

  /**
   * Adds points with their names. Points that coincide are drawn once, and over 40 get no names.
   *
   * @param names one for each point, or none at all
   */
  public Panel named(
      String label, Ink ink, Marker marker, double[] x, double[] y, List<String> names) {
    Map<List<Double>, Set<String>> places = new LinkedHashMap<>();
    for (int index = 0; index < x.length; index++) {
      Set<String> own =
          places.computeIfAbsent(List.of(x[index], y[index]), at -> new LinkedHashSet<>());
      if (!names.isEmpty() && !names.get(index).isBlank()) {
        own.add(names.get(index).strip());
      }
    }
    Look look = Look.points(label, ink, marker);
    double[] across = places.keySet().stream().mapToDouble(at -> at.get(0)).toArray();
    double[] up = places.keySet().stream().mapToDouble(at -> at.get(1)).toArray();
    List<String> texts =
        places.values().stream()
            .map(
                own -> own.size() > 2 ? own.iterator().next() + ", \u2026" : String.join(", ", own))
            .toList();
    return add(
        places.size() > MOST_NUMBERED || texts.stream().allMatch(String::isEmpty)
            ? new Layer.Series(look, across, up)
            : new Layer.Badges(look, across, up, texts));
  }

  /** Adds a translucent polygon of closed rings. Its holes turn against its outer ring. */
  public Panel polygon(String label, Ink ink, List<double[]> x, List<double[]> y) {
    // A band is filled as one path, along its upper curve and back along the lower. The ways to
    // each hole and back, and those along a level lower curve, enclose nothing.
    double[] heights = joined(y);
    double[] level = new double[heights.length];
    Arrays.fill(level, heights[0]);
    return band(label, ink, joined(x), level, heights);
  }

  /** Adds a translucent band between two curves. */
  public Panel band(String label, Ink ink, double[] x, double[] lower, double[] upper) {
    return area(Look.area(label, ink, 0.22), x, lower, upper);
  }

  /** Adds touching bars, as of a histogram. There is one edge more than there are bars. */
  public Panel bars(String label, Ink ink, double[] edges, double[] bottoms, double[] tops) {
    double[] x = new double[2 * tops.length];
    double[] lower = new double[x.length];
    double[] upper = new double[x.length];
    for (int index = 0; index < x.length; index++) {
      x[index] = edges[(index + 1) / 2];
      lower[index] = bottoms[index / 2];
      upper[index] = tops[index / 2];
    }
    return area(Look.area(label, ink, 1), x, lower, upper);
  }

  /** Adds a dashed line right across the panel. */
  public Panel horizontalRule(String label, Ink ink, double y) {
    Look look = Look.line(label, ink, Pen.DASHED);
    layers.add(new Layer.Rule(look, NOTHING, new double[] {y}));
    return this;
  }

  /** Adds a dashed line from the bottom of the panel to its top. */
  public Panel verticalRule(String label, Ink ink, double x) {
    Look look = Look.line(label, ink, Pen.DASHED);
    layers.add(new Layer.Rule(look, new double[] {x}, NOTHING));
    return this;
  }

  /**
   * Adds a heat map. {@link #cells} gives the spans that it fills. Nothing lies between two words,
   * so each gets a block of one colour.
   *
   * @param label what the colours measure; empty for no colour bar
   * @param amounts the values at the two ends of the palette
   */
  public Panel heatMap(String label, Palette palette, Span amounts, Grid grid) {
    boolean allZero = amounts.lower() == 0 && amounts.upper() == 0;
    Scale scale = Axis.linear(label).over(allZero ? new Span(0, 1) : amounts).fit();
    boolean gaps = false;
    for (double[] row : grid.values()) {
      for (double value : row) {
        gaps |= Double.isNaN(value);
      }
    }
    Look look = Look.area(gaps ? "No value" : "", Ink.PALE, 1);
    Grid shown = grid.inBlocks(isWords(horizontalScale()), isWords(verticalScale()));
    layers.add(new Layer.HeatMap(look, shown.x(), shown.y(), shown.values(), palette, scale));
    return this;
  }

  /** What a heat map covers along one axis: its points, and half a step beyond each end. */
  public static Span cells(double[] points) {
    Span span = Span.of(points);
    return span.isEmpty() ? span : span.padded(0.5 / Math.max(1, points.length - 1));
  }

  /** Adds the line along which a surface crosses a level. */
  public Panel contour(String label, Ink ink, Grid grid, double level) {
    return add(Contour.of(Look.line(label, ink, Pen.SOLID), grid, level));
  }

  /** The heading; empty if there is none. */
  public String title() {
    return title;
  }

  /** What is drawn, in the order in which it was added. */
  public List<Layer> layers() {
    return List.copyOf(layers);
  }

  /** The heat map that has a colour bar, if any has. */
  public Optional<Layer.HeatMap> keyed() {
    return layers.stream()
        .filter(Layer.HeatMap.class::isInstance)
        .map(Layer.HeatMap.class::cast)
        .filter(map -> !map.amounts().label().isEmpty())
        .findFirst();
  }

  /** The horizontal axis, with its ends settled. */
  public Scale horizontalScale() {
    return horizontal.fit(layers.stream().map(Layer::x).toArray(double[][]::new));
  }

  /** The vertical axis, with its ends settled. */
  public Scale verticalScale() {
    return vertical.fit(layers.stream().map(Layer::y).toArray(double[][]::new));
  }

  /** The width over the height that the frame should have; NaN if any will do. */
  public double aspect() {
    double aspect = horizontalScale().ends().width() / verticalScale().ends().width();
    return toScale && aspect >= 0.4 && aspect <= 3 ? aspect : Double.NaN;
  }

  /** The height in pixels that a list of words up the side needs; 0 if there is no such list. */
  public int listHeight() {
    if (!(verticalScale().notation() instanceof Notation.Words list)) {
      return 0;
    }
    // A line of text for each word, and some air.
    return Math.min(TALLEST_LIST, 60 + 24 * list.words().size());
  }

  private static double[] joined(List<double[]> rings) {
    return rings.stream()
        .flatMapToDouble(
            ring -> DoubleStream.concat(Arrays.stream(ring), DoubleStream.of(rings.get(0)[0])))
        .toArray();
  }

  private static boolean isWords(Scale scale) {
    return scale.notation() instanceof Notation.Words;
  }

  private Panel area(Look look, double[] x, double[] lower, double[] upper) {
    if (lower.length != x.length || upper.length != x.length) {
      throw new IllegalArgumentException("A band needs a lower and an upper value for each x.");
    }
    Span heights = Span.of(lower, upper);
    if (!heights.isEmpty()) {
      double[] y = {heights.lower(), heights.upper()};
      layers.add(new Layer.Band(look, x, y, lower, upper));
    }
    return this;
  }

  /** Adds a layer, unless none of its points is there: then the legend must not name it. */
  private Panel add(Layer layer) {
    double[] x = layer.x();
    double[] y = layer.y();
    if (x.length != y.length) {
      throw new IllegalArgumentException("Points need as many x as y values.");
    }
    if (IntStream.range(0, x.length).anyMatch(at -> !Double.isNaN(x[at]) && !Double.isNaN(y[at]))) {
      layers.add(layer);
    }
    return this;
  }

  private static String list(List<Integer> numbers) {
    int first = numbers.get(0);
    int last = numbers.get(numbers.size() - 1);
    if (numbers.size() > 2 && last - first == numbers.size() - 1) {
      return first + "\u2013" + last;
    }
    String few = String.join(", ", numbers.stream().limit(3).map(String::valueOf).toList());
    return numbers.size() > 3 ? few + ", \u2026" : few;
  }
}
