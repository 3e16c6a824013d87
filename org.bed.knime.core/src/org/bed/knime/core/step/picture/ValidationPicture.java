package org.bed.knime.core.step.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.emulator.Validation;
import org.bed.knime.core.model.emulator.Warp;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.support.Vectors;

/** How well an emulator predicts runs that it has not seen. */
public final class ValidationPicture {
  /** More dots would only cover one another. */
  private static final int MOST_DOTS = 3000;

  private ValidationPicture() {}

  /** The predictions against the simulator's readings, and the misses against the noise. */
  public static LazyPicture of(Validation validation, Warp warp) {
    return LazyPicture.of(() -> figure(validation, warp));
  }

  private static Figure figure(Validation validation, Warp warp) {
    double[] all = Arrays.stream(validation.actual()).flatMapToDouble(Arrays::stream).toArray();
    int[] known = Vectors.indices(all.length, at -> !Double.isNaN(all[at]));
    // An even stride could fall on the same few sites in every run.
    int[] shown =
        known.length <= MOST_DOTS
            ? known
            : Vectors.select(
                known, new Seed(0).random().ints(MOST_DOTS, 0, known.length).toArray());
    double[] actual = Vectors.select(all, shown);
    double[] predicted =
        Vectors.select(
            Arrays.stream(validation.predicted()).flatMapToDouble(Arrays::stream).toArray(), shown);
    double[] misses = new double[shown.length];
    Arrays.setAll(
        misses, at -> (predicted[at] - actual[at]) / validation.noise().applyAsDouble(actual[at]));
    DoubleSummaryStatistics range = Arrays.stream(actual).summaryStatistics();
    boolean decades =
        warp.growth() > 0
            && range.getMax() > 100 * range.getMin()
            && Arrays.stream(Vectors.concat(actual, predicted)).allMatch(value -> value > 0);
    Function<String, Axis> axis = decades ? Axis::logarithmic : Axis::linear;
    double[] ends = {range.getMin(), range.getMax()};
    Panel against =
        new Panel(axis.apply("Simulator"), axis.apply("Emulator"))
            .line("Perfect", Ink.GREY, Pen.SOLID, ends, ends)
            .points("A reading", Ink.BLUE, Marker.DOT, actual, predicted);
    Panel beside =
        new Panel(axis.apply("Simulator"), Axis.linear("Miss, in units of the noise"))
            .band("Within the noise", Ink.GREY, ends, new double[] {-1, -1}, new double[] {1, 1})
            .points("A reading", Ink.BLUE, Marker.DOT, actual, misses);
    Figure figure =
        Figure.of("Each run, as the other runs predict it", 2, List.of(against, beside));
    return shown.length == known.length
        ? figure
        : figure.note(
            "Shown: " + shown.length + " of the " + known.length + " readings, at random.");
  }
}
