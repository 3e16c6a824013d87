package org.bed.knime.core.step.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Vectors;

/**
 * What the model is expected to give, as curves or a field, with the planned measurements on it.
 */
public final class ModelPicture {
  /** A second variable with up to so many values gets a curve for each. */
  private static final int MOST_CURVES = 6;

  /** Single curves show shapes that a band hides. */
  private static final int EXAMPLES = 8;

  private static final String TITLE = "The model and the planned measurements";
  private static final String VALUE = "Model's value";

  private ModelPicture() {}

  /**
   * The figure.
   *
   * @param places the points of a grid
   * @param values the model's value by place and member of the present belief; NaN for a failed run
   * @param planned the same for the planned measurements
   * @param describe the words for one value of a variable, given its column
   */
  public static Figure of(
      List<MapAxis> axes,
      Design places,
      double[][] values,
      Marks marks,
      double[][] planned,
      BiFunction<Integer, Double, String> describe) {
    double[] medians = quantiles(values, 0.5);
    if (Cells.isEmpty(medians)) {
      return Figure.message(TITLE, "The model has no values here.");
    }
    int[] counts =
        axes.stream().mapToInt(axis -> Cells.distinct(axis.positions(places)).length).toArray();
    int along = Vectors.argMax(Arrays.stream(counts).asDoubleStream().toArray());
    if (axes.size() == 2 && counts[1 - along] > MOST_CURVES) {
      Grid grid =
          Charts.grid(axes.get(0).positions(places), axes.get(1).positions(places), medians);
      return marks.over(
          TITLE,
          axes,
          grid,
          panel -> panel.heatMap(VALUE + " (median)", Palette.VIRIDIS, Span.of(medians), grid));
    }
    MapAxis axis = axes.get(along);
    double[] x = axis.positions(places);
    double[] marked = Cells.numbers(marks.planned(), axis.name());
    double[] heights = quantiles(planned, 0.5);
    Span shown =
        Span.withoutOutliers(Vectors.concat(quantiles(values, 0.025), quantiles(values, 0.975)), 1)
            .reaching(heights);
    Panel panel =
        new Panel(
            axis.around(Span.of(x).reaching(marked)), Axis.linear(VALUE).over(shown.padded(0.08)));
    if (axes.size() == 1) {
      for (int member = 0; member < Math.min(EXAMPLES, values[0].length); member++) {
        panel.line("Plausible curves", Ink.GREY, Pen.THIN, x, Vectors.column(values, member));
      }
      curve(panel, "Median", "95% of curves", Ink.BLUE, x, values);
    } else {
      int column = axes.get(1 - along).column();
      double[] levels = Cells.distinct(Vectors.column(places.rows(), column));
      for (int level = 0; level < levels.length; level++) {
        double own = levels[level];
        int[] rows = Cells.rows(x.length, row -> places.get(row, column) == own);
        curve(
            panel,
            describe.apply(column, own),
            "",
            Ink.series(level),
            Cells.pick(x, rows),
            Vectors.select(values, rows));
      }
    }
    return Figure.of(TITLE, panel.numbered(Marks.PLANNED, Ink.RED, marked, heights));
  }

  private static void curve(
      Panel panel, String label, String band, Ink ink, double[] x, double[][] values) {
    panel
        .band(band, ink, x, quantiles(values, 0.025), quantiles(values, 0.975))
        .line(label, ink, Pen.SOLID, x, quantiles(values, 0.5));
  }

  /** A quantile over the members at each place, of the runs that worked. */
  public static double[] quantiles(double[][] values, double share) {
    return Arrays.stream(values)
        .map(place -> Arrays.stream(place).filter(Double::isFinite).sorted().toArray())
        .mapToDouble(sorted -> sorted.length == 0 ? Double.NaN : Vectors.quantile(sorted, share))
        .toArray();
  }
}
