package org.bed.knime.core.step.picture;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/**
 * Predictions with their intervals, from a table of mean, q025, q975 and the readings' two ends.
 */
public final class PredictedPicture {
  /** As many names as can be read along an axis. */
  private static final int MOST_LISTED = 20;

  private static final String TITLE = "What to expect";
  private static final String VALUE = "The model's value (95%)";
  private static final String READING = "A further reading (95%)";
  private static final String THRESHOLD = "Threshold";

  private PredictedPicture() {}

  /** Bands over one variable. */
  public static LazyPicture curve(
      Table predicted, String variable, double[] places, OptionalDouble threshold) {
    return LazyPicture.of(
        () -> {
          int[] order = Vectors.descending(Vectors.plus(new double[places.length], -1, places));
          double[] x = Vectors.select(places, order);
          Function<String, double[]> y =
              name -> Vectors.select(Cells.numbers(predicted, name), order);
          Panel panel =
              new Panel(Axis.linear(variable), Axis.linear("Value"))
                  .band(READING, Ink.GREY, x, y.apply("reading_q025"), y.apply("reading_q975"))
                  .band(VALUE, Ink.BLUE, x, y.apply("q025"), y.apply("q975"))
                  .line("Mean", Ink.BLUE, Pen.SOLID, x, y.apply("mean"));
          threshold.ifPresent(level -> panel.horizontalRule(THRESHOLD, Ink.RED, level));
          return Figure.of(TITLE, panel);
        });
  }

  /** An interval for each of the first few places. */
  public static LazyPicture list(Table predicted, List<String> labels, OptionalDouble threshold) {
    return LazyPicture.of(
        () -> {
          int count = Math.min(MOST_LISTED, labels.size());
          int[] upward = IntStream.range(0, count).map(row -> count - 1 - row).toArray();
          Function<String, double[]> x =
              name -> Vectors.select(Cells.numbers(predicted, name), upward);
          Panel panel =
              new Panel(
                  Axis.linear("Value"),
                  Axis.words("", Arrays.stream(upward).mapToObj(labels::get).toList()));
          intervals(panel, READING, Ink.GREY, x.apply("reading_q025"), x.apply("reading_q975"));
          intervals(panel, VALUE, Ink.BLUE, x.apply("q025"), x.apply("q975"));
          panel.points(
              "Mean",
              Ink.BLUE,
              Marker.DOT,
              x.apply("mean"),
              IntStream.range(0, count).asDoubleStream().toArray());
          threshold.ifPresent(level -> panel.verticalRule(THRESHOLD, Ink.RED, level));
          Figure figure = Figure.of(TITLE, panel);
          return count < labels.size()
              ? figure.note("The first " + count + " of " + labels.size() + " places.")
              : figure;
        });
  }

  private static void intervals(Panel panel, String label, Ink ink, double[] lows, double[] highs) {
    for (int row = 0; row < lows.length; row++) {
      panel.line(
          row == 0 ? label : "",
          ink,
          Pen.SOLID,
          new double[] {lows[row], highs[row]},
          Vectors.filled(2, row));
    }
  }
}
