package org.bed.knime.core.step.picture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/**
 * What a design is worth over one or two design variables: a curve with its 95% band, or a heat
 * map.
 *
 * @param map a column of positions for each axis, then eig, and optionally std_error and reliable
 * @param axes the one or two axes
 * @param marks the places to mark
 * @param amount what the column eig holds
 * @param title the heading
 */
public record MapPicture(Table map, List<MapAxis> axes, Marks marks, String amount, String title) {
  /** The usual {@link #amount}. */
  public static final String EIG = Charts.EIG;

  private static final String UNRELIABLE = "Unreliable estimate";

  /** The figure. */
  public Figure figure() {
    double[] eig = Cells.numbers(map, "eig");
    if (Cells.isEmpty(eig)) {
      return Figure.message(title, "No point of the map has an estimate.");
    }
    Figure figure = axes.size() == 1 ? curve(axes.get(0)) : surface();
    if (isMostlyUnreliable(map)) {
      figure.note("Most estimates are unreliable, so the shape is only a hint.");
    }
    return Charts.noteOutside(figure, Charts.eigSpan(eig).countOutside(eig), "estimates");
  }

  private Figure curve(MapAxis axis) {
    String variable = axis.name();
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
    boolean vast =
        !Cells.isEmpty(errors)
            && Cells.distinct(eig).length > 1
            && leastMargin > Charts.eigSpan(eig).width() / 2;
    if (vast) {
      Arrays.fill(errors, Double.NaN);
    }
    double[] chosen = Cells.numbers(marks.planned(), variable);
    double[] earlier = Cells.numbers(marks.earlier(), variable);
    double[] sites = Cells.numbers(marks.sites(), variable);
    int[] unreliable = crossedOut(sorted);
    Span across = Span.of(x).reaching(chosen).reaching(earlier);
    Panel panel = new Panel(axis.around(across), Charts.eigAxis(amount, eig, eig, errors));
    Charts.curve(panel, "Estimate", x, eig, errors)
        .points(
            UNRELIABLE,
            Ink.BLACK,
            Marker.CROSS,
            Cells.pick(x, unreliable),
            Cells.pick(eig, unreliable))
        .points(Marks.SITE, Ink.BLACK, marks.siteMarker(), sites, heights(x, eig, sites))
        .points(Marks.EARLIER, Ink.WHITE, Marker.DIAMOND, earlier, heights(x, eig, earlier))
        .numbered(Marks.PLANNED, Ink.RED, chosen, heights(x, eig, chosen));
    Figure figure = Figure.of(title, panel);
    return vast
        ? figure.note(
            "The curve's height is uncertain by "
                + Numbers.brief(leastMargin, 2)
                + (amount.equals(EIG) ? " nats" : "")
                + " or more.")
        : figure;
  }

  private Figure surface() {
    double[] x = Cells.numbers(map, axes.get(0).name());
    double[] y = Cells.numbers(map, axes.get(1).name());
    double[] eig = Cells.numbers(map, "eig");
    Grid grid = Charts.grid(x, y, eig);
    int[] unreliable = crossedOut(map);
    // Crosses would hide the map if there were many, or if its grid were fine.
    boolean crowded = unreliable.length > 40 || Math.max(grid.x().length, grid.y().length) > 35;
    Marker doubt = crowded ? Marker.SPECK : Marker.CROSS;
    return marks.over(
        title,
        axes,
        grid,
        panel ->
            panel
                .heatMap(amount, Palette.VIRIDIS, Charts.eigSpan(eig), grid)
                .points(
                    UNRELIABLE,
                    Ink.BLACK,
                    doubt,
                    Cells.pick(x, unreliable),
                    Cells.pick(y, unreliable)));
  }

  /** The unreliable rows, unless they are so many that a note says it better. */
  private static int[] crossedOut(Table map) {
    return isMostlyUnreliable(map) ? new int[0] : unreliable(map);
  }

  private static boolean isMostlyUnreliable(Table map) {
    double[] eig = Cells.numbers(map, "eig");
    return unreliable(map).length
        > 0.8 * Cells.rows(eig.length, at -> !Double.isNaN(eig[at])).length;
  }

  private static int[] unreliable(Table map) {
    double[] eig = Cells.numbers(map, "eig");
    return Arrays.stream(Cells.rowsWith(map, "reliable", "false"))
        .filter(row -> !Double.isNaN(eig[row]))
        .toArray();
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
