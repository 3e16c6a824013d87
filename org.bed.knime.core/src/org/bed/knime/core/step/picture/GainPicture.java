package org.bed.knime.core.step.picture;

import java.util.stream.Stream;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.table.Table;

/** What is learned against the number of measurements. */
public final class GainPicture {
  private GainPicture() {}

  /** The column of the obvious design that goes with a goal's column. */
  public static String obvious(String column) {
    return "obvious_" + column.replace("expected_", "");
  }

  /** From a table of count, eig, and a pair of columns for each other goal, which win if filled. */
  public static LazyPicture of(Table gain) {
    return LazyPicture.of(() -> figure(gain));
  }

  private static Figure figure(Table gain) {
    String column =
        Stream.of("expected_sd", "right_after", "chance")
            .filter(
                name -> gain.find(name).isPresent() && !Cells.isEmpty(Cells.numbers(gain, name)))
            .findFirst()
            .orElse("eig");
    String title =
        switch (column) {
          case "expected_sd" -> "Expected sd of the quantity";
          case "right_after" -> "Chance of the right answer";
          case "chance" -> "Chance of detecting";
          default -> Charts.EIG;
        };
    double[] counts = Cells.numbers(gain, "count");
    double[] best = Cells.numbers(gain, column);
    return Figure.of(
        "How many measurements are enough",
        new Panel(Axis.whole("Measurements"), Axis.linear(title).fromZero())
            .line("Best design", Ink.BLUE, Pen.SOLID, counts, best)
            .points("", Ink.BLUE, Marker.DOT, counts, best)
            .line(
                "Obvious design",
                Ink.GREY,
                Pen.DASHED,
                counts,
                Cells.numbers(gain, obvious(column))));
  }
}
