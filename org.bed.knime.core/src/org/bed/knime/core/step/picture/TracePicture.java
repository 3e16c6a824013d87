package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/** How the search for a design climbed from each of its starts. */
public final class TracePicture {
  private static final String TITLE = "Search for the best design";

  private TracePicture() {}

  /** One line for each start, from a table of start, step, eig and std_error. */
  public static LazyPicture of(Table trace) {
    return LazyPicture.of(() -> figure(trace));
  }

  private static Figure figure(Table trace) {
    double[] starts = Cells.numbers(trace, "start");
    double[] steps = Cells.numbers(trace, "step");
    double[] eig = Cells.numbers(trace, "eig");
    Span shown = Charts.eigSpan(eig);
    List<int[]> climbs = new ArrayList<>();
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    double[] numbers = Cells.distinct(starts);
    for (double start : numbers) {
      int[] rows = Cells.rows(starts.length, row -> starts[row] == start);
      double last =
          Arrays.stream(Cells.pick(eig, rows)).filter(shown::holds).reduce(Double.NaN, (a, b) -> b);
      // The best start climbs longest. Single estimates are so rough that they only break ties.
      int longer = best < 0 ? 1 : rows.length - climbs.get(best).length;
      if (!Double.isNaN(last) && (longer > 0 || (longer == 0 && last > highest))) {
        highest = last;
        best = climbs.size();
      }
      climbs.add(rows);
    }
    if (best < 0) {
      return Figure.message(TITLE, "The search took no steps.");
    }
    int[] winner = climbs.remove(best);
    double[] errors = Cells.pick(Cells.numbers(trace, "std_error"), winner);
    Panel panel =
        new Panel(
            Axis.whole("Step"), Charts.eigAxis(Charts.EIG, eig, Cells.pick(eig, winner), errors));
    for (int[] rows : climbs) {
      double[] x = Cells.pick(steps, rows);
      if (rows.length == 1) {
        panel.points("Other starts", Ink.GREY, Marker.DOT, x, Cells.pick(eig, rows));
      } else {
        panel.line("Other starts", Ink.GREY, Pen.SOLID, x, Cells.pick(eig, rows));
      }
    }
    String label =
        climbs.isEmpty() ? "Estimate" : "Start " + Numbers.exact(numbers[best]) + ", the best";
    Charts.curve(panel, label, Cells.pick(steps, winner), Cells.pick(eig, winner), errors);
    return Charts.noteOutside(Figure.of(TITLE, panel), shown.countOutside(eig), "estimates");
  }
}
