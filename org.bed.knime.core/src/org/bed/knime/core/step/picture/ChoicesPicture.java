package org.bed.knime.core.step.picture;

import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** How probable each level of the choices is. */
public final class ChoicesPicture {
  /** As many names as can be read along an axis. */
  private static final int MOST_SHOWN = 20;

  private ChoicesPicture() {}

  /** From a table of parameter, level, prior and probability. */
  public static LazyPicture of(Table choices) {
    return LazyPicture.of(() -> figure(choices));
  }

  private static Figure figure(Table choices) {
    int count = Math.min(MOST_SHOWN, choices.rowCount());
    int[] upward = IntStream.range(0, count).map(row -> count - 1 - row).toArray();
    Table shown = choices.select(upward);
    List<String> names =
        IntStream.range(0, count)
            .mapToObj(
                row ->
                    shown.require("parameter").text(row) + " = " + shown.require("level").text(row))
            .toList();
    double[] heights = IntStream.range(0, count).asDoubleStream().toArray();
    double[] before = Vectors.plus(new double[count], 100, shown.numbers("prior"));
    double[] after = Vectors.plus(new double[count], 100, shown.numbers("probability"));
    Panel panel =
        new Panel(Axis.linear("Probability (%)").over(new Span(-3, 103)), Axis.words("", names));
    for (int row = 0; row < count; row++) {
      panel.line(
          "", Ink.GREY, Pen.SOLID, new double[] {before[row], after[row]}, Vectors.filled(2, row));
    }
    panel.points("Before any measurement", Ink.GREY, Marker.DOT, before, heights);
    panel.points("Now", Ink.BLUE, Marker.DIAMOND, after, heights);
    Figure figure = Figure.of("How probable each level is", panel);
    return count < choices.rowCount()
        ? figure.note("The first " + count + " of " + choices.rowCount() + " levels.")
        : figure;
  }
}
