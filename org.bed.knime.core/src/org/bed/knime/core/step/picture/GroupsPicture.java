package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.plot.sample.Histogram;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/** How the outer samples were grouped, and how well one proposal would have served them. */
public final class GroupsPicture {
  private static final String TITLE = "Groups of outer samples";
  private static final String OBSERVATION = "Simulated measurement y[1]";
  private static final int MOST_POINTS = 3000;

  private static final double LEAST_SIZE = 0.001;

  private GroupsPicture() {}

  /**
   * A histogram of the first simulated measurement by group, above each sample's effective sample
   * size.
   *
   * @param grouped a table whose outer rows have y[1], ess and group
   * @param threshold the effective sample size below which a sample counts as badly served
   */
  public static LazyPicture of(Table grouped, double threshold) {
    return LazyPicture.of(() -> figure(grouped, threshold));
  }

  private static Figure figure(Table grouped, double threshold) {
    double[] groups = Cells.numbers(grouped, "group");
    double[] y = Cells.numbers(grouped, "y[1]");
    double[] ess = Cells.numbers(grouped, "ess");
    int[] outer = Cells.rows(y.length, row -> !Double.isNaN(groups[row]) && !Double.isNaN(y[row]));
    if (outer.length == 0) {
      return Figure.message(TITLE, "No row has both a group and a simulated measurement.");
    }
    double[] observed = Cells.pick(y, outer);
    // The rare large signals are the ones that need groups, so the fence stands far out.
    Span span = Span.withoutOutliers(observed, Span.central(observed, 0.996).width());
    double[] floored = Arrays.stream(ess).map(size -> Math.max(LEAST_SIZE, size)).toArray();
    double[] numbers = Cells.distinct(Cells.pick(groups, outer));
    boolean named = numbers.length <= Ink.SERIES;
    // A few thousand points on each side of the threshold show as much as all would.
    int stride = 1 + outer.length / MOST_POINTS;
    int[] low = Arrays.stream(outer).filter(row -> ess[row] < threshold).toArray();
    int lowStride = 1 + low.length / MOST_POINTS;
    Panel sizes =
        new Panel(
            Axis.linear(OBSERVATION).over(span.padded(0.03)),
            Axis.logarithmic("Effective sample size"));
    List<String> labels = new ArrayList<>();
    List<double[]> samples = new ArrayList<>();
    for (double number : numbers) {
      int[] rows = Arrays.stream(outer).filter(row -> groups[row] == number).toArray();
      int[] drawn =
          IntStream.range(0, rows.length)
              .filter(at -> at % (ess[rows[at]] < threshold ? lowStride : stride) == 0)
              .map(at -> rows[at])
              .toArray();
      Ink ink = Ink.series(labels.size());
      sizes.points("", ink, Marker.SPECK, Cells.pick(y, drawn), Cells.pick(floored, drawn));
      labels.add(named ? "Group " + Numbers.exact(number) + " (" + rows.length + ")" : "");
      samples.add(Cells.pick(y, rows));
    }
    Panel counts = Histogram.stacked(OBSERVATION, "Outer samples", span, labels, samples);
    Figure figure = Figure.of(TITLE, 1, List.of(counts, sizes));
    if (threshold > 0 && Double.isFinite(threshold)) {
      sizes.horizontalRule("Threshold (" + Numbers.brief(threshold) + ")", Ink.BLACK, threshold);
      figure.note("Below the threshold: " + low.length + " of the " + outer.length + " samples.");
    }
    if (Span.of(Cells.pick(ess, outer)).lower() < LEAST_SIZE) {
      figure.note("Sizes below " + Numbers.brief(LEAST_SIZE) + " are drawn at that value.");
    }
    if (!named) {
      figure.note("There are " + numbers.length + " groups, so the colours repeat.");
    }
    return Charts.noteOutside(figure, span.countOutside(observed), "samples");
  }
}
