package org.bed.knime.core.model.formula.ode;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;

/**
 * A design's rows as <i>series</i> in order of time. The rows of a series agree in all other
 * variables that act on the states, so one pass serves them all.
 *
 * @param design the design
 * @param rows its rows, series by series
 * @param times their times
 * @param starts where each series starts among them, and then their number
 */
record Timetable(Design design, int[] rows, double[] times, int[] starts) {
  static Timetable of(OdeFormula formula, int[] actingColumns, Design design) {
    int time = formula.column(formula.equations().time());
    Comparator<Integer> bySeries = Comparator.comparingInt(row -> 0);
    for (int column : actingColumns) {
      bySeries = bySeries.thenComparingDouble(row -> design.get(row, column));
    }
    int[] rows =
        IntStream.range(0, design.size())
            .boxed()
            .sorted(bySeries.thenComparingDouble(row -> design.get(row, time)))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] times = new double[rows.length];
    int[] starts = new int[rows.length + 1];
    int count = 0;
    for (int index = 0; index < rows.length; index++) {
      times[index] = design.get(rows[index], time);
      if (!(times[index] >= 0 && Double.isFinite(times[index]))) {
        throw new BadInputException(
            formula.place(),
            "the ODEs start at t = 0, but a reading is at t = "
                + Numbers.brief(times[index])
                + ". Count t from the start of the experiment, and give it no limit below 0.");
      }
      if (index == 0 || bySeries.compare(rows[index - 1], rows[index]) != 0) {
        starts[count++] = index;
      }
    }
    starts[count] = rows.length;
    return new Timetable(design, rows, times, Arrays.copyOf(starts, count + 1));
  }

  int series() {
    return starts.length - 1;
  }
}
