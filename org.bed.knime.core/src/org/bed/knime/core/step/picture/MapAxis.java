package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Ruler;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * One variable of a map as it is drawn. A grid that is even neither in the variable nor in its
 * logarithm is drawn with equal cells, each labelled with its value.
 *
 * @param name the variable's name
 * @param column its column in a design
 * @param axis the axis
 * @param position where a value stands on the axis
 * @param logarithmic whether the axis takes the logarithms of the positions
 */
public record MapAxis(
    String name, int column, Axis axis, DoubleUnaryOperator position, boolean logarithmic) {
  /** The axes for a grid with the given values along each of some variables. */
  public static List<MapAxis> of(Variables variables, int[] columns, List<double[]> ticks) {
    List<MapAxis> axes = new ArrayList<>();
    for (int index = 0; index < columns.length; index++) {
      String name = variables.get(columns[index]);
      Coding coding = variables.coding(columns[index]);
      double[] own = ticks.get(index);
      if (isEven(own) || !(coding instanceof Reals || coding.isCategory())) {
        axes.add(new MapAxis(name, columns[index], Axes.of(name, coding), value -> value, false));
      } else if (columns.length == 1
          && own[0] > 0
          && isEven(Arrays.stream(own).map(Math::log).toArray())) {
        axes.add(new MapAxis(name, columns[index], Axis.logarithmic(name), value -> value, true));
      } else {
        Ruler cells = Ruler.through(own, IntStream.range(0, own.length).asDoubleStream().toArray());
        Axis words =
            Axis.words(coding.isCategory() ? name : name + " (uneven scale)", labels(own, coding));
        axes.add(new MapAxis(name, columns[index], words, cells::share, false));
      }
    }
    return axes;
  }

  /** Where some rows stand, with a column for each axis. */
  public static Table table(List<MapAxis> axes, Design rows) {
    return Table.of(
        "places",
        axes.stream().map(axis -> Column.numbers(axis.name, axis.positions(rows))).toList());
  }

  double[] positions(Design rows) {
    return Arrays.stream(rows.rows())
        .mapToDouble(row -> position.applyAsDouble(row[column]))
        .toArray();
  }

  /** The axis over a span, with a margin. */
  Axis around(Span span) {
    return logarithmic ? axis : axis.over(span.padded(0.025));
  }

  /** Whole steps may put a point up to half a cell from its even place. */
  private static boolean isEven(double[] ticks) {
    double cell = (ticks[ticks.length - 1] - ticks[0]) / Math.max(1, ticks.length - 1);
    return IntStream.range(0, ticks.length)
        .allMatch(at -> Math.abs(ticks[at] - ticks[0] - at * cell) <= cell / 2);
  }

  private static List<String> labels(double[] ticks, Coding coding) {
    List<String> labels = new ArrayList<>();
    for (int at = 0; at < ticks.length; at++) {
      double apart = Math.abs(ticks[at] - ticks[at == 0 ? 1 : at - 1]);
      int digits = (int) Vectors.clamp(1.5 + Math.log10(Math.abs(ticks[at]) / apart), 2, 15);
      labels.add(coding.isCategory() ? coding.text(ticks[at]) : Numbers.brief(ticks[at], digits));
    }
    return labels;
  }
}
