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
 * @param times their times since the start
 * @param starts where each series starts among them, and then their number
 */
record Timetable(Design design, int[] rows, double[] times, int[] starts) {
  static Timetable of(OdeFormula formula, int[] actingColumns, Design design) {
    int time = formula.column(formula.equations().time());
    double start = formula.equations().start();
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
      double read = design.get(rows[index], time);
      // Rounding must not put a reading before a dose at the same time.
      times[index] = read - start + (start != 0 && read > start ? 2 * Math.ulp(read) : 0);
      if (!(times[index] >= 0 && Double.isFinite(times[index]))) {
        throw new BadInputException(
            formula.place(),
            String.format(
                "the ODEs start at t = %1$s, but a reading is at t = %2$s. Give t no value or limit"
                    + " below %1$s, or start earlier, as in %3$s(%2$s) = ....",
                Numbers.exact(start),
                Numbers.exact(read),
                formula.equations().states().get(0).name()));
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
