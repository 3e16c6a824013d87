package org.bed.knime.core.step.picture;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.table.Table;

/**
 * The places that are marked on a map, each as a table with a column for each axis.
 *
 * @param planned the planned measurements, which are numbered
 * @param earlier those that have been taken
 * @param sites the sites that could have been picked
 */
public record Marks(Table planned, Table earlier, Table sites) {
  static final String PLANNED = "Planned measurement";
  static final String EARLIER = "Earlier measurement";
  static final String SITE = "Candidate site";

  /** More sites than this are drawn as specks, or they would hide the map. */
  private static final int MOST_DOTS = 200;

  /** The marks for the rows of designs. */
  public static Marks of(List<MapAxis> axes, Design planned, Design earlier, Design sites) {
    return new Marks(
        MapAxis.table(axes, planned), MapAxis.table(axes, earlier), MapAxis.table(axes, sites));
  }

  Marker siteMarker() {
    return sites.rowCount() > MOST_DOTS ? Marker.SPECK : Marker.DOT;
  }

  /** A heat map with these marks on it, above any that the caller adds. */
  Figure over(String title, List<MapAxis> axes, Grid grid, UnaryOperator<Panel> heatMap) {
    String first = axes.get(0).name();
    String second = axes.get(1).name();
    double[] plannedX = Cells.numbers(planned, first);
    double[] plannedY = Cells.numbers(planned, second);
    double[] earlierX = Cells.numbers(earlier, first);
    double[] earlierY = Cells.numbers(earlier, second);
    // Earlier measurements far away would shrink the map to a corner.
    Span nearX = Panel.cells(grid.x()).padded(0.1);
    Span nearY = Panel.cells(grid.y()).padded(0.1);
    int[] near =
        Cells.rows(earlierX.length, at -> nearX.holds(earlierX[at]) && nearY.holds(earlierY[at]));
    Span across = Charts.around(grid.x(), plannedX, Cells.pick(earlierX, near));
    Span up = Charts.around(grid.y(), plannedY, Cells.pick(earlierY, near));
    Panel panel =
        heatMap
            .apply(new Panel(axes.get(0).axis().over(across), axes.get(1).axis().over(up)))
            .points(
                SITE,
                Ink.BLACK,
                siteMarker(),
                Cells.numbers(sites, first),
                Cells.numbers(sites, second))
            .points(EARLIER, Ink.WHITE, Marker.DIAMOND, earlierX, earlierY)
            .numbered(PLANNED, Ink.RED, plannedX, plannedY);
    Figure figure = Figure.of(title, Charts.isPlace(first, second) ? panel.toScale() : panel);
    Charts.noteOutside(
        figure, Charts.countOutside(across, plannedX, up, plannedY), "planned measurements");
    return Charts.noteOutside(
        figure, Charts.countOutside(across, earlierX, up, earlierY), "earlier measurements");
  }
}
