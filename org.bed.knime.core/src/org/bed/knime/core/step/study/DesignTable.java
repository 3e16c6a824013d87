package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Histories;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Provenance;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Tables whose rows are places to measure: designs, sites, schedules and measurements. */
public final class DesignTable {
  /** The column of a measurement's reading. */
  public static final String VALUE = Provenance.VALUE;

  /** The column that sorts a design's rows into alternatives. */
  public static final String CANDIDATE = "candidate";

  /** The column of the campaign's stage in which a measurement was taken. */
  public static final String STAGE = "stage";

  /** The column in which Design Step counts its steps. */
  public static final String STEPS_TAKEN = "steps_taken";

  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "value|sd|candidate|stage|steps_taken|predicted|residual|rowid|(start|momentum|energy)\\[.*]");

  private DesignTable() {}

  /** Whether a lower-case column name is one that steps give a meaning to. */
  public static boolean isBookkeeping(String key) {
    return BOOKKEEPING.matcher(key).matches();
  }

  /** Planned runs or sites, with any {@link RowSettings}, and NaN for what they leave open. */
  public static Design read(Table table, Variables variables) {
    SizeLimit.DESIGN_ROWS.check(table.rowCount(), table.name(), "Plan fewer at once.");
    return RowSettings.append(
        places(table, variables, name -> isLeftOpen(table, variables, name)), table, variables);
  }

  private static boolean isLeftOpen(Table table, Variables variables, String name) {
    return variables.isOpen(name)
        && (table.find(name).isEmpty() || variables.coding(name) instanceof Responses);
  }

  /**
   * The rows of the conditions, with NaN for what the runs decide.
   *
   * @param filled a variable that every row must give
   */
  static Design conditions(Table table, Variables variables, int filled) {
    return RowSettings.append(
        places(
            table,
            variables,
            name ->
                !name.equals(variables.get(filled))
                    && (table.find(name).isEmpty() || isLeftOpen(table, variables, name))),
        table,
        variables);
  }

  /** Measurements that have been taken. */
  public static Measurements measurements(Table table, Variables variables) {
    SizeLimit.MEASUREMENTS.check(
        table.rowCount(), table.name(), "Average repeated readings, and give each mean its sd.");
    Readings readings = Readings.of(table);
    return new Measurements(
        RowSettings.append(places(table, variables, name -> false), table, variables),
        readings.values(),
        readings.sides());
  }

  /**
   * Readings as {@link #measurements} takes them, with a bound written like {@code <0.5}. The type
   * does not depend on what was read, as a loop needs.
   *
   * @param limited whether a reading could have been a bound, which makes the column text
   */
  public static Column readings(String name, double[] values, double[] sides, boolean limited) {
    return new Readings(values, sides).column(name, limited);
  }

  /** The same for the readings of some measurements. */
  public static Column readings(String name, Measurements read, boolean limited) {
    return readings(name, read.values(), read.sides(), limited);
  }

  /** A column for each of the given variables of a design. */
  public static List<Column> columns(Design design, Variables variables, int[] chosen) {
    double[][] rows = design.rows();
    return Arrays.stream(chosen)
        .filter(variable -> !(variables.coding(variable) instanceof Histories))
        .mapToObj(
            variable ->
                column(
                    variables.get(variable),
                    variables.coding(variable),
                    Vectors.column(rows, variable)))
        .toList();
  }

  /** The values of one variable as the user writes them. NaN is a missing cell. */
  public static Column column(String name, Coding coding, double... values) {
    if (coding instanceof Reals) {
      return Column.numbers(name, values);
    }
    DoubleFunction<Object> cell = coding instanceof Times times ? times::cell : coding::text;
    Object[] cells =
        Arrays.stream(values)
            .mapToObj(value -> Double.isNaN(value) ? null : cell.apply(value))
            .toArray();
    if (coding instanceof Times times) {
      return Column.ofCells(new ColumnSpec(name, ColumnType.TEXT, times.type()), cells);
    }
    boolean booleans =
        coding.words().equals(List.of("false", "true"))
            && !coding.isCategory()
            && Arrays.stream(values).noneMatch(value -> value > 0 && value < 1);
    return booleans
        ? Column.of(new ColumnSpec(name, ColumnType.BOOLEAN), values)
        : Column.ofCells(new ColumnSpec(name, ColumnType.TEXT), cells);
  }

  /** Warns of each column that is of an integer type in a first guess, but came back fractional. */
  public static void warnOfFractions(Table guess, Table chosen, Monitor monitor) {
    for (Column column : guess.columns()) {
      if (column.spec().type() == ColumnType.INTEGER
          && Arrays.stream(chosen.optionalNumbers(column.name()))
              .anyMatch(value -> Math.abs(value % 1) > 0)) {
        monitor.warn(
            guess.name()
                + ": the column "
                + Names.quote(column.name())
                + " holds whole numbers, but the best values found are not. If only whole numbers"
                + " are possible, give it a step of 1 in limits.");
      }
    }
  }

  /** A column that repeats what the table's first row holds for a variable. */
  public static Column repeatFirst(Table table, Variables variables, String name, int rows) {
    double[] values = new double[rows];
    Arrays.fill(values, numbers(table, name, variables.coding(name))[0]);
    return column(name, variables.coding(name), values);
  }

  /** The given variables of one row, such as {@code x = 0.25, catalyst = nickel}. */
  public static String describe(double[] row, Variables variables, int[] chosen) {
    int[] stated = variables.stated(row);
    return Arrays.stream(chosen)
        .filter(each -> Arrays.binarySearch(stated, each) >= 0)
        .mapToObj(each -> variables.get(each) + " = " + variables.coding(each).text(row[each]))
        .collect(Collectors.joining(", "));
  }

  /** The number that a cell stands for, which must be there. */
  static double number(Table table, String name, int row, Coding coding) {
    Column column = table.require(name);
    if (column.isMissing(row)) {
      throw new BadInputException(
          table.place(row), name + " is missing. Fill in the cell, or remove the row.");
    }
    double value = coding.number(column.text(row));
    if (Double.isNaN(value)) {
      throw new BadInputException(
          table.place(row),
          name
              + " must be "
              + coding.expected()
              + ", but is "
              + Names.quote(column.text(row))
              + ". Write all its values in one way, in every table.");
    }
    return value;
  }

  private static double[] numbers(Table table, String name, Coding coding) {
    return coding instanceof Reals
        ? table.numbers(name)
        : IntStream.range(0, table.rowCount())
            .mapToDouble(row -> number(table, name, row, coding))
            .toArray();
  }

  private static double[] cells(Table table, String name, Coding coding, boolean optional) {
    if (coding instanceof Histories histories) {
      return HistoryTables.numbers(histories, table);
    }
    if (!optional) {
      return numbers(table, name, coding);
    }
    Optional<Column> column = table.find(name);
    return IntStream.range(0, table.rowCount())
        .mapToDouble(
            row ->
                column.isEmpty() || column.get().isMissing(row)
                    ? Double.NaN
                    : number(table, name, row, coding))
        .toArray();
  }

  private static Design places(Table table, Variables variables, Predicate<String> isOptional) {
    double[][] columns =
        variables.stream()
            .map(name -> cells(table, name, variables.coding(name), isOptional.test(name)))
            .toArray(double[][]::new);
    double[][] rows = new double[table.rowCount()][];
    Arrays.setAll(rows, row -> Vectors.column(columns, row));
    return Design.of(rows);
  }
}
