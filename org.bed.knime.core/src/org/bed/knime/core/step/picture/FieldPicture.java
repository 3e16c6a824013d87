package org.bed.knime.core.step.picture;

import java.util.Arrays;
import java.util.function.Supplier;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;

/** The concentration over the plane, with the sensors in it. */
public final class FieldPicture {
  private FieldPicture() {}

  /**
   * A heat map of the field.
   *
   * @param field solves for the field; called only if the picture is drawn
   * @param sensorsXy one {x, y} for each sensor
   */
  public static LazyPicture of(Supplier<Grid> field, double[][] sensorsXy, String title) {
    return LazyPicture.of(() -> figure(field.get(), sensorsXy, title));
  }

  private static Figure figure(Grid field, double[][] sensors, String title) {
    Span amounts = Span.of(field.values());
    if (amounts.isEmpty()) {
      return Figure.message(title, "The field has no values.");
    }
    double[] x = Arrays.stream(sensors).mapToDouble(sensor -> sensor[0]).toArray();
    double[] y = Arrays.stream(sensors).mapToDouble(sensor -> sensor[1]).toArray();
    Span across = Charts.around(field.x(), x);
    Span up = Charts.around(field.y(), y);

    Panel panel =
        new Panel(Axis.linear("x").over(across), Axis.linear("y").over(up))
            .toScale()
            .heatMap("Concentration", Palette.VIRIDIS, amounts, field)
            .numbered("Sensor", Ink.RED, x, y);
    return Charts.noteOutside(
        Figure.of(title, panel), Charts.countOutside(across, x, up, y), "sensors");
  }
}
