package org.bed.knime.core.step.picture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/** The expected information gain over one or two design variables. */
public final class MapPicture {
  private static final String CHOSEN = "Planned measurement";
  private static final String EARLIER = "Earlier measurement";
  private static final String UNRELIABLE = "Unreliable estimate";

  private final Table map;
  private final Optional<Table> design;
  private final Optional<Table> measurements;
  private final String title;

  private MapPicture(
      Table map, Optional<Table> design, Optional<Table> measurements, String title) {
    this.map = map;
    this.design = design;
    this.measurements = measurements;
    this.title = title;
  }

  /**
   * A curve with its 95% band for one variable, or a heat map for two.
   *
   * @param map one or two variables on a regular grid, then eig, std_error and reliable
   * @param design the planned measurements, which are marked with their row numbers
   * @param measurements the earlier measurements, which are marked too
   */
  public static LazyPicture of(
      Table map, Optional<Table> design, Optional<Table> measurements, String title) {
    return LazyPicture.of(new MapPicture(map, design, measurements, title)::figure);
  }

  private Figure figure() {
    List<String> names = map.columnNames();
    int variables = Names.indexOf(names, "eig");
    double[] eig = Cells.numbers(map, "eig");
    if (variables < 1 || Cells.isEmpty(eig)) {
      return Figure.message(title, "No point of the map has an estimate.");
    }
    Figure figure = variables == 1 ? curve(names.get(0)) : surface(names.get(0), names.get(1));
    if (isMostlyUnreliable(map)) {
      figure.note("Most estimates are unreliable, so the shape is only a hint.");
    }
    return Charts.noteOutside(figure, Charts.eigSpan(eig).countOutside(eig), "estimates");
  }

  private Figure curve(String variable) {
    double[] unsorted = Cells.numbers(map, variable);
    Table sorted =
        map.select(
            Arrays.stream(Cells.rows(unsorted.length, row -> !Double.isNaN(unsorted[row])))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> unsorted[row]))
                .mapToInt(Integer::intValue)
                .toArray());
    double[] x = Cells.numbers(sorted, variable);
    double[] eig = Cells.numbers(sorted, "eig");
    double[] errors = Cells.numbers(sorted, "std_error");
    // Such a band would fill the panel and show nothing.
    double leastMargin = Cells.Z95 * Span.of(errors).lower();
    boolean vast = Cells.distinct(eig).length > 1 && leastMargin > Charts.eigSpan(eig).width() / 2;
    if (vast) {
      Arrays.fill(errors, Double.NaN);
    }
    double[] chosen = Cells.numbers(design, variable);
    double[] earlier = Cells.numbers(measurements, variable);
    int[] unreliable = crossedOut(sorted);
    Span across = Span.of(x).reaching(chosen).reaching(earlier).padded(0.025);
    Panel panel = new Panel(Axis.linear(variable).over(across), Charts.eigAxis(eig, eig, errors));
    Charts.curve(panel, "Estimate", x, eig, errors)
        .points(
            UNRELIABLE,
            Ink.BLACK,
            Marker.CROSS,
            Cells.pick(x, unreliable),
            Cells.pick(eig, unreliable))
        .points(EARLIER, Ink.WHITE, Marker.DIAMOND, earlier, heights(x, eig, earlier))
        .numbered(CHOSEN, Ink.RED, chosen, heights(x, eig, chosen));
    Figure figure = noted(panel, across.countOutside(chosen), across.countOutside(earlier));
    return vast
        ? figure.note(
            "The curve's height is uncertain by "
                + Numbers.brief(leastMargin, 2)
                + " nats or more.")
        : figure;
  }

  private Figure surface(String first, String second) {
    double[] x = Cells.numbers(map, first);
    double[] y = Cells.numbers(map, second);
    double[] eig = Cells.numbers(map, "eig");
    Grid grid = grid(x, y, eig);
    double[] chosenX = Cells.numbers(design, first);
    double[] chosenY = Cells.numbers(design, second);
    double[] earlierX = Cells.numbers(measurements, first);
    double[] earlierY = Cells.numbers(measurements, second);
    int[] unreliable = crossedOut(map);
    // Earlier measurements far away would shrink the map to a corner.
    Span nearX = Panel.cells(grid.x()).padded(0.1);
    Span nearY = Panel.cells(grid.y()).padded(0.1);
    int[] near =
        Cells.rows(earlierX.length, at -> nearX.holds(earlierX[at]) && nearY.holds(earlierY[at]));
    Span across = Charts.around(grid.x(), chosenX, Cells.pick(earlierX, near));
    Span up = Charts.around(grid.y(), chosenY, Cells.pick(earlierY, near));
    // Crosses would hide the map if there were many, or if its grid were fine.
    boolean crowded = unreliable.length > 40 || Math.max(grid.x().length, grid.y().length) > 35;
    Marker doubt = crowded ? Marker.SPECK : Marker.CROSS;
    Panel panel =
        new Panel(Axis.linear(first).over(across), Axis.linear(second).over(up))
            .heatMap(Charts.EIG, Palette.VIRIDIS, Charts.eigSpan(eig), grid)
            .points(
                UNRELIABLE, Ink.BLACK, doubt, Cells.pick(x, unreliable), Cells.pick(y, unreliable))
            .points(EARLIER, Ink.WHITE, Marker.DIAMOND, earlierX, earlierY)
            .numbered(CHOSEN, Ink.RED, chosenX, chosenY);
    return noted(
        Charts.isPlace(first, second) ? panel.toScale() : panel,
        Charts.countOutside(across, chosenX, up, chosenY),
        Charts.countOutside(across, earlierX, up, earlierY));
  }

  private Figure noted(Panel panel, int chosenOutside, int earlierOutside) {
    Figure figure = Figure.of(title, panel);
    Charts.noteOutside(figure, chosenOutside, "planned measurements");
    return Charts.noteOutside(figure, earlierOutside, "earlier measurements");
  }

  /** The unreliable rows, unless they are so many that a note says it better. */
  private static int[] crossedOut(Table map) {
    return isMostlyUnreliable(map) ? new int[0] : unreliable(map);
  }

  private static boolean isMostlyUnreliable(Table map) {
    return unreliable(map).length > 0.8 * map.rowCount();
  }

  private static int[] unreliable(Table map) {
    double[] eig = Cells.numbers(map, "eig");
    return Arrays.stream(Cells.rowsWith(map, "reliable", "false"))
        .filter(row -> !Double.isNaN(eig[row]))
        .toArray();
  }

  private static Grid grid(double[] x, double[] y, double[] eig) {
    double[] columns = Cells.distinct(x);
    double[] rows = Cells.distinct(y);
    double[][] values = new double[rows.length][columns.length];
    for (double[] row : values) {
      Arrays.fill(row, Double.NaN);
    }
    for (int at : Cells.rows(x.length, row -> !Double.isNaN(x[row]) && !Double.isNaN(y[row]))) {
      values[Arrays.binarySearch(rows, y[at] + 0)][Arrays.binarySearch(columns, x[at] + 0)] =
          eig[at];
    }
    return new Grid(columns, rows, values);
  }

  /** The height of the curve at each place, bridging its gaps and level beyond its ends. */
  private static double[] heights(double[] x, double[] eig, double[] places) {
    Span shown = Charts.eigSpan(eig);
    TreeMap<Double, Double> curve = new TreeMap<>();
    for (int row : Cells.rows(x.length, at -> shown.holds(eig[at]))) {
      curve.put(x[row], eig[row]);
    }
    return Arrays.stream(places).map(place -> height(curve, place)).toArray();
  }

  private static double height(NavigableMap<Double, Double> curve, double place) {
    Map.Entry<Double, Double> left = curve.floorEntry(place);
    Map.Entry<Double, Double> right = curve.higherEntry(place);
    if (left == null) {
      return right == null ? Double.NaN : right.getValue();
    }
    if (right == null) {
      return left.getValue();
    }
    double share = (place - left.getKey()) / (right.getKey() - left.getKey());
    return left.getValue() + share * (right.getValue() - left.getValue());
  }
}
