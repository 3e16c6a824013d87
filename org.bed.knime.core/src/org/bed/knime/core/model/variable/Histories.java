package org.bed.knime.core.model.variable;

import java.util.List;
import java.util.Map;

/**
 * What was logged and dosed in each run. A design variable of its own holds the number of a row's
 * run; no table has it as a column.
 *
 * @param courses by run, one for each column that the model records, in the model's order
 * @param runBy by the name of a table, the columns that tell its runs apart
 * @param numbers by the name of a table and then by the cells of those columns, the number of a run
 */
public record Histories(
    List<List<Course>> courses,
    Map<String, List<String>> runBy,
    Map<String, Map<List<String>, Integer>> numbers)
    implements Coding {
  /** The name of the variable. */
  public static final String VARIABLE = "history of the run";

  /**
   * One column in one run.
   *
   * @param times in ascending order
   * @param values one for each
   */
  public record Course(double[] times, double[] values) {}

  @Override
  public double number(String text) {
    return Double.NaN;
  }

  @Override
  public String text(double value) {
    return "";
  }

  @Override
  public String expected() {
    return "a run";
  }

  @Override
  public boolean isCategory() {
    return true;
  }
}
