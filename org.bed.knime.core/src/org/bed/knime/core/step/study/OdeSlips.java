package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.bed.knime.core.model.formula.OdeClock;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/** Warns where the tables suggest that ODEs were meant to use the time otherwise. */
final class OdeSlips {
  private static final double FIRST_YEAR = 1900;
  private static final double LAST_YEAR = 2200;

  /** A spreadsheet's dates are days since 1900, and pass this in 1982. A computer's are larger. */
  private static final double SERIAL_DATE = 30_000;

  /** Times that are counted from an experiment's start span more than this share of the first. */
  private static final double NARROW = 0.1;

  /** A column in random order is taken for a history less than once in a hundred tables. */
  private static final double SIGNIFICANT = 2.5;

  /** Below half of what a random order gives, neighbours are alike and not merely related. */
  private static final double SMOOTH = 1;

  private OdeSlips() {}

  /** Given all the times that a job asks for. */
  static void inTimes(OdeClock clock, BoundModel bound, double[] times, Monitor monitor) {
    DoubleSummaryStatistics all = Arrays.stream(times).summaryStatistics();
    double range = all.getMax() - all.getMin();
    boolean years = all.getMin() >= FIRST_YEAR && all.getMax() <= LAST_YEAR;
    boolean dates = all.getMin() > SERIAL_DATE && range > 0 && range < NARROW * all.getMin();
    if (times.length > 0
        && clock.start() == 0
        && !clock.repeats()
        && bound.variables().coding(OdeClock.TIME) instanceof Reals
        && (years || dates)) {
      monitor.warn(
          String.format(
              "The ODEs start at t = 0, but the first reading is at t = %s, which looks like a %s."
                  + " If they should start nearer to it, write their start as in %s(%s) = ....",
              Numbers.exact(all.getMin()),
              years ? "year" : "date",
              clock.state(),
              Numbers.exact(Math.floor(all.getMin()))));
    }
  }

  /** Looks for a column that the rates read, and that a table seems to give the history of. */
  static void inColumns(OdeClock clock, Variables variables, Table table, Monitor monitor) {
    double[] times = Asked.cells(table, OdeClock.TIME, variables.coding(OdeClock.TIME));
    for (String name : clock.held()) {
      if (Names.indexOf(variables, name) >= 0
          && !variables.coding(name).isCategory()
          && isHistory(stretches(times, Asked.cells(table, name, variables.coding(name))))) {
        monitor.warn(
            String.format(
                "%1$s: %2$s seems to change with t during a run, but each row counts as a run of"
                    + " its own, with that row's %2$s held from the start. If it did change, start the formula with logged(%2$s); or write its course there, as in %2$s = linear(t, 0, 20, 60, 30).",
                table.name(), name));
      }
    }
  }

  /** The values in each stretch of rows that could be one run, without those that repeat a row. */
  private static List<List<Double>> stretches(double[] times, double[] values) {
    List<List<Double>> stretches = new ArrayList<>();
    for (int row = 0, last = -1; row < times.length; row++) {
      boolean repeats = last >= 0 && times[row] == times[last] && values[row] == values[last];
      if (Double.isFinite(times[row] + values[row]) && !repeats) {
        if (last < 0 || times[row] <= times[last]) {
          stretches.add(new ArrayList<>());
        }
        stretches.get(stretches.size() - 1).add(values[row]);
        last = row;
      }
    }
    return stretches;
  }

  /**
   * By von Neumann's ratio of the successive differences to the scatter, which is 2 in a random
   * order and near 0 for a smooth course.
   */
  private static boolean isHistory(List<List<Double>> stretches) {
    double successive = 0;
    double scatter = 0;
    int count = 1;
    for (List<Double> values : stretches) {
      if (values.stream().distinct().count() > 1) {
        double mean = values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        scatter += values.stream().mapToDouble(value -> Math.pow(value - mean, 2)).sum();
        for (int at = 1; at < values.size(); at++) {
          successive += Math.pow(values.get(at) - values.get(at - 1), 2);
          count++;
        }
      }
    }
    double sd = Math.sqrt(4 * (count - 2.0) / (count * (double) count - 1));
    return count > 4 && successive / scatter < Math.min(SMOOTH, 2 - SIGNIFICANT * sd);
  }
}
