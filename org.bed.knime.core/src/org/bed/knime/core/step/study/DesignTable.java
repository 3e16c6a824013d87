package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Tables whose rows are places to measure: designs, sites, schedules and measurements. */
public final class DesignTable {
  /** The column of a measurement's reading. */
  public static final String VALUE = "value";

  /** The column that sorts a design's rows into alternatives. */
  public static final String CANDIDATE = "candidate";

  /** The column of the campaign's stage in which a measurement was taken. */
  public static final String STAGE = "stage";

  /** The column in which Design Step counts its steps. */
  public static final String STEPS_TAKEN = "steps_taken";

  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "value|sd|candidate|stage|steps_taken|predicted|residual|(start|momentum|energy)\\[.*]");

  private DesignTable() {}

  /** Whether a lower-case column name is one that steps give a meaning to. */
  public static boolean isBookkeeping(String key) {
    return BOOKKEEPING.matcher(key).matches();
  }

  /** Planned measurements or sites. */
  public static Design read(Table table, List<String> variables) {
    SizeLimit.DESIGN_ROWS.check(table.rowCount(), table.name(), "Plan fewer at once.");
    return places(table, variables);
  }

  /** Measurements that have been taken. */
  public static Measurements measurements(Table table, List<String> variables) {
    SizeLimit.MEASUREMENTS.check(
        table.rowCount(), table.name(), "Average repeated readings, and give each mean its sd.");
    double[] values = table.numbers(VALUE);
    double[] sds = table.optionalNumbers("sd");
    for (int row = 0; row < sds.length; row++) {
      if (sds[row] < 1e-100) {
        throw new BadInputException(
            table.place(row),
            "sd must be above 0, but is "
                + Numbers.brief(sds[row])
                + ". Leave the cell empty to use the model's noise.");
      }
    }
    return Measurements.of(RowSetting.append(places(table, variables), sds), values);
  }

  /** A column for each of the given variables of a design. */
  public static List<Column> columns(Design design, List<String> names, int[] variables) {
    double[][] rows = design.rows();
    return Arrays.stream(variables)
        .mapToObj(variable -> Column.numbers(names.get(variable), Vectors.column(rows, variable)))
        .toList();
  }

  /** The given variables of one row, such as {@code x = 0.25, y = 0.3}. */
  public static String describe(double[] row, List<String> names, int[] variables) {
    return Arrays.stream(variables)
        .mapToObj(variable -> names.get(variable) + " = " + Numbers.brief(row[variable]))
        .collect(Collectors.joining(", "));
  }

  private static Design places(Table table, List<String> variables) {
    double[][] columns = variables.stream().map(table::numbers).toArray(double[][]::new);
    double[][] rows = new double[table.rowCount()][];
    Arrays.setAll(rows, row -> Vectors.column(columns, row));
    return Design.of(rows);
  }
}
