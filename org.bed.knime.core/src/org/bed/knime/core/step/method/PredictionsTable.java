package org.bed.knime.core.step.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * An ensemble with its predictions, from Forward PDE or from anything that adds the same columns.
 */
final class PredictionsTable {
  private final Table table;
  private final List<String> variables;
  private final Signals signals;
  private final boolean[] usable;
  private final String[] kinds;

  /** Checks the table, and warns of the runs in it that failed. */
  PredictionsTable(Table table, Monitor monitor) {
    this.table = table;
    table.require(Bookkeeping.of("f", 0));
    NoiseColumns.requireGaussian(table);
    String prefix = Bookkeeping.slope("f", 0, "");
    this.variables =
        table.columnNames().stream()
            .filter(name -> Names.key(name).startsWith(prefix))
            .map(name -> Names.trim(name).substring(prefix.length()))
            .toList();
    this.signals = read();
    NoiseColumns.toWorkingScale(table, signals);
    this.kinds = kinds();
    int[] worked = signals.usable();
    this.usable = new boolean[table.rowCount()];
    Arrays.stream(worked).forEach(row -> usable[row] = true);
    Failures failures = new Failures();
    failures.record(usable.length, worked, row -> "in " + table.place(row));
    failures.warn(monitor);
  }

  /** The number of measurements that a table has predictions for. */
  static int measurements(Table table) {
    int count = 0;
    while (table.find(Bookkeeping.of("f", count)).isPresent()) {
      table.require(Bookkeeping.of("sd", count));
      count++;
    }
    for (String name : table.columnNames()) {
      if (Names.key(name).matches("f\\[\\d{1,9}]")
          && Integer.parseInt(Names.key(name).replaceAll("\\D", "")) > count) {
        table.require(Bookkeeping.of("f", count));
      }
    }
    return count;
  }

  Table table() {
    return table;
  }

  /** The design variables that there are derivatives by. */
  List<String> variables() {
    return variables;
  }

  /** The rows of one kind of sample, whether or not their runs worked. */
  int[] drawn(String kind) {
    return Vectors.indices(kinds.length, row -> kinds[row].equals(kind));
  }

  /** Those whose runs worked, of which there must be two. */
  int[] rows(String kind) {
    int[] rows = Arrays.stream(drawn(kind)).filter(row -> usable[row]).toArray();
    if (rows.length < 2) {
      throw new BadInputException(
          table.name(),
          "at least 2 rows must have "
              + Names.quote(kind)
              + " in the column sample and a run that worked, but "
              + rows.length
              + " do. Check that this is the right table, and that no rows were filtered out.");
    }
    return rows;
  }

  /**
   * The given rows' signals and batches. Without a column of batches, rows are dealt out in turn.
   */
  Sample sample(int[] rows) {
    return new Sample(signals.select(rows), batches(rows));
  }

  int[] batches(int[] rows) {
    return table.find(Bookkeeping.BATCH).isPresent()
        ? labels(Bookkeeping.BATCH, rows)
        : IntStream.range(0, rows.length).map(index -> index % OuterSamples.BATCHES).toArray();
  }

  /** The given rows with the simulated readings that ESS Grouping added. */
  OuterSamples outer(int[] rows) {
    double[][] readings = new double[signals.measurements()][];
    Arrays.setAll(readings, k -> numbers(Bookkeeping.of("y", k), rows));
    return new OuterSamples(signals.select(rows), readings, batches(rows));
  }

  /** The given rows' pooling weights; equal without that column. */
  double[] poolingWeights(int[] rows) {
    if (table.find(Bookkeeping.POOLING_WEIGHT).isEmpty()) {
      return Pool.equalWeights(rows.length);
    }
    return checked(Bookkeeping.POOLING_WEIGHT, rows, weight -> weight > 0, "above 0");
  }

  /** A column of whole numbers from 1, as numbers from 0. */
  int[] labels(String column, int[] rows) {
    double[] values =
        checked(
            column,
            rows,
            value -> value >= 1 && value <= 1e6 && value == Math.rint(value),
            "a whole number from 1 to 1000000");
    return Arrays.stream(values).mapToInt(value -> (int) value - 1).toArray();
  }

  /** A column that must be filled in the given rows. */
  double[] numbers(String column, int[] rows) {
    return checked(
        column, rows, value -> Math.abs(value) <= Table.LARGEST, "a number within 1e100 of 0");
  }

  /** The count that a column repeats in every row; 0 without that column. */
  long count(String column) {
    return (long)
        Arrays.stream(table.optionalNumbers(column)).filter(Double::isFinite).max().orElse(0);
  }

  private double[] checked(String column, int[] rows, DoublePredicate test, String wanted) {
    Column cells = table.require(column);
    double[] values = new double[rows.length];
    for (int index = 0; index < rows.length; index++) {
      values[index] = cells.number(rows[index]);
      if (!test.test(values[index])) {
        throw refuse(cells, rows[index], wanted);
      }
    }
    return values;
  }

  private BadInputException refuse(Column cells, int row, String wanted) {
    return new BadInputException(
        table.place(row),
        cells.name()
            + " must be "
            + wanted
            + ", but is "
            + (cells.isMissing(row) ? "missing" : Names.quote(cells.text(row)))
            + ". Mend the cell, or run the step that wrote it again.");
  }

  /** Without a column that says which is which, outer and inner samples alternate. */
  private String[] kinds() {
    Optional<Column> column = table.find(Bookkeeping.SAMPLE);
    List<String> known = List.of(Bookkeeping.OUTER, Bookkeeping.INNER, Bookkeeping.PROPOSAL);
    String[] found = new String[table.rowCount()];
    for (int row = 0; row < found.length; row++) {
      int index = column.isPresent() ? known.indexOf(Names.key(column.get().text(row))) : row % 2;
      if (index < 0) {
        throw refuse(column.orElseThrow(), row, "outer, inner or proposal");
      }
      found[row] = known.get(index);
    }
    return found;
  }

  private Signals read() {
    int count = measurements(table);

    Signals read = Signals.room(table.rowCount(), count, variables.size());
    double[] zeros = new double[table.rowCount()];
    for (int k = 0; k < count; k++) {
      read.values()[k] = results(table.require(Bookkeeping.of("f", k)));
      Column sds = table.require(Bookkeeping.of("sd", k));
      read.sds()[k] = results(sds);
      for (int row = 0; row < zeros.length; row++) {
        if (Math.abs(read.values()[k][row]) < 1e100
            && !(read.sds()[k][row] > 0 && read.sds()[k][row] < 1e150)) {
          throw refuse(sds, row, "the noise's standard deviation, a number above 0");
        }
      }
      for (int variable = 0; variable < variables.size(); variable++) {
        int component = k * variables.size() + variable;
        read.slopes()[component] =
            results(table.require(Bookkeeping.slope("f", k, variables.get(variable))));
        read.sdSlopes()[component] =
            table
                .find(Bookkeeping.slope("sd", k, variables.get(variable)))
                .map(this::results)
                .orElse(zeros);
      }
    }
    return read;
  }

  /** A cell that is missing, infinite or "NaN" is a run that failed. Other text is a mistake. */
  private double[] results(Column cells) {
    double[] values = new double[table.rowCount()];
    for (int row = 0; row < values.length; row++) {
      values[row] = cells.number(row);
      if (Double.isNaN(values[row])
          && !Names.key(cells.text(row)).matches("|na|[+-]?(nan|inf|infinity)")) {
        throw refuse(cells, row, "a number, or empty for a run that failed");
      }
    }
    return values;
  }
}
