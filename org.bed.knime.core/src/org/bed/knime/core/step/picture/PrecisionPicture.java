package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Vectors;

/** How much of each parameter's uncertainty the planned measurements should remove. */
public final class PrecisionPicture {
  /** As many names as can be read along an axis. */
  private static final int MOST_SHOWN = 20;

  private PrecisionPicture() {}

  /** One row for each name, given the share of its sd that is left. */
  public static LazyPicture of(List<String> names, double[] left) {
    return LazyPicture.of(() -> figure(names, left));
  }

  private static Figure figure(List<String> names, double[] left) {
    int count = Math.min(MOST_SHOWN, names.size());
    List<String> upward = new ArrayList<>(names.subList(0, count));
    Collections.reverse(upward);
    double[] heights = new double[count];
    Arrays.setAll(heights, row -> count - 1 - row);
    double[] percent = Arrays.stream(left).limit(count).map(share -> 100 * share).toArray();
    Panel panel =
        new Panel(
            Axis.linear("Uncertainty, in % of what it is now").over(new Span(0, 105)),
            Axis.words("", upward));
    for (int row = 0; row < count; row++) {
      panel.line(
          "",
          Ink.GREY,
          Pen.SOLID,
          new double[] {percent[row], 100},
          Vectors.filled(2, heights[row]));
    }
    panel.points("Now", Ink.GREY, Marker.DOT, Vectors.filled(count, 100), heights);
    panel.points("After the measurements", Ink.BLUE, Marker.DIAMOND, percent, heights);
    Figure figure = Figure.of("What will be learned", panel);
    return count < names.size()
        ? figure.note("The first " + count + " of " + names.size() + " parameters.")
        : figure;
  }
}
