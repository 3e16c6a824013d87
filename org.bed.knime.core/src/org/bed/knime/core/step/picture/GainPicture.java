package org.bed.knime.core.step.picture;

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

  /**
   * From a table of count, eig, obvious_eig, expected_sd and obvious_sd. The sds win if they are
   * filled.
   */
  public static LazyPicture of(Table gain) {
    return LazyPicture.of(() -> figure(gain));
  }

  private static Figure figure(Table gain) {
    boolean aimed = !Cells.isEmpty(Cells.numbers(gain, "expected_sd"));
    double[] counts = Cells.numbers(gain, "count");
    double[] best = Cells.numbers(gain, aimed ? "expected_sd" : "eig");
    return Figure.of(
        "How many measurements are enough",
        new Panel(
                Axis.whole("Measurements"),
                Axis.linear(aimed ? "Expected sd of the quantity" : Charts.EIG).fromZero())
            .line("Best design", Ink.BLUE, Pen.SOLID, counts, best)
            .points("", Ink.BLUE, Marker.DOT, counts, best)
            .line(
                "Obvious design",
                Ink.GREY,
                Pen.DASHED,
                counts,
                Cells.numbers(gain, aimed ? "obvious_sd" : "obvious_eig")));
  }
}
