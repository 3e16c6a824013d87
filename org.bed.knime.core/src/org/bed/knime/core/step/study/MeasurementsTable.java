package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Provenance;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.support.Entries;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * The measurements as the user keeps them, with readings in one column or several, and with gaps.
 * Steps work on the {@link #readings}, which have one in each row.
 *
 * @param given the user's table
 * @param source the cell of each reading, row by row
 */
public record MeasurementsTable(Table given, Provenance source) {
  /** What R, Excel, SAS and Python write where nothing was read. */
  private static final Set<String> GAPS = Set.of("", "na", "#n/a", "n/a", ".", "nan");

  private static final Port GIVEN = Port.of("measurements as given", "");
  private static final Port MEASURED = Port.of("measured columns", "");
  private static final String VALUE = DesignTable.VALUE;

  /** A table with the readings in the columns that a setting lists. */
  public static MeasurementsTable of(Table given, String setting) {
    String whole = Names.trim(setting).isEmpty() ? VALUE : setting;
    List<String> names = given.find(whole).isPresent() ? List.of(whole) : Entries.split(whole);
    return of(given, names.isEmpty() ? List.of(VALUE) : names);
  }

  private static MeasurementsTable of(Table given, List<String> names) {
    List<Column> measured = names.stream().map(name -> measured(given, name)).distinct().toList();
    int width = measured.size();
    int[] cells =
        Vectors.indices(
            given.rowCount() * width, cell -> !isGap(measured.get(cell % width), cell / width));
    return new MeasurementsTable(
        given,
        new Provenance(
            measured.stream().map(Column::name).toList(),
            Arrays.stream(cells).map(cell -> cell / width).toArray(),
            Arrays.stream(cells).map(cell -> cell % width).toArray(),
            Variables.numeric(List.of()),
            List.of()));
  }

  /** The table behind a step's measurements, if there are any readings. */
  static Optional<MeasurementsTable> in(Inputs inputs) {
    return inputs
        .find(Ports.MEASUREMENTS)
        .map(
            readings ->
                of(
                    inputs.given(GIVEN).orElse(readings).named(readings.name()),
                    inputs.given(MEASURED).map(Table::columnNames).orElse(List.of(VALUE))));
  }

  /** The inputs that stand for this table: its readings, and what {@link #in} finds it by. */
  public Map<String, Table> inputs() {
    return Map.of(
        Ports.MEASUREMENTS.name(), readings(),
        GIVEN.name(), given,
        MEASURED.name(), Table.of(MEASURED.name(), measured()));
  }

  private static Column measured(Table table, String name) {
    return table
        .find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    table.name(),
                    "the column "
                        + Names.quote(name)
                        + " is missing; the table has "
                        + Names.list(table.columnNames())
                        + ". Name the column that holds the readings in the setting measured."));
  }

  private List<Column> measured() {
    return source.measured().stream().map(given::require).toList();
  }

  static boolean isGap(Column column, int row) {
    return Double.isNaN(column.number(row)) && GAPS.contains(Names.key(column.text(row)));
  }

  /**
   * One row for each reading, which stands in {@code value}. A column of that name which holds
   * something else takes the name of the first measured one.
   */
  public Table readings() {
    List<String> names = source.measured();
    Table stacked =
        measured().stream()
            .map(column -> Table.of(VALUE, List.of(column.named(VALUE))))
            .reduce(Tables::concat)
            .orElseThrow();
    int[] cells = new int[source.rows().length];
    Arrays.setAll(cells, each -> source.columns()[each] * given.rowCount() + source.rows()[each]);
    Column values = stacked.select(cells).require(VALUE);
    List<Column> columns = new ArrayList<>();
    for (Column column : given.select(source.rows()).columns()) {
      int index = Names.indexOf(names, column.name());
      if (index == 0) {
        columns.add(Names.same(column.name(), VALUE) ? values.named(column.name()) : values);
      } else if (index < 0) {
        columns.add(Names.same(column.name(), VALUE) ? column.named(names.get(0)) : column);
      }
    }
    return Table.of(given.name(), columns).withRowNames(source::name);
  }

  /** The readings as numbers, with where each comes from and what else is known of it. */
  Measurements read(Variables variables, Monitor monitor) {
    Measurements read = DesignTable.measurements(readings(), variables);
    FurtherColumns further = new FurtherColumns(this, variables, read.values());
    further.warnOfReplicates(monitor);
    return new Measurements(
        read.design(),
        read.values(),
        read.sides(),
        new Provenance(
            source.measured(), source.rows(), source.columns(), variables, further.covariates()));
  }

  /**
   * Counts the cells that hold no reading.
   *
   * @param needed whether a table without any reading is refused
   */
  public void warnOfGaps(boolean needed, Monitor monitor) {
    List<Column> measured = measured();
    int gaps = given.rowCount() * measured.size() - source.rows().length;
    if (gaps == 0) {
      return;
    }
    if (needed && source.rows().length == 0) {
      throw new BadInputException(
          given.name(),
          "there is no reading in "
              + Names.list(source.measured())
              + ". Fill in the readings, or name their column in the setting measured.");
    }
    List<String> rows =
        IntStream.range(0, given.rowCount())
            .filter(row -> measured.stream().anyMatch(column -> isGap(column, row)))
            .mapToObj(row -> Integer.toString(row + 1))
            .toList();
    monitor.warn(
        given.name()
            + ": "
            + (gaps == 1 ? "1 reading is missing and was" : gaps + " readings are missing and were")
            + " skipped, in "
            + (rows.size() == 1 ? "row " : "rows ")
            + Names.list(rows)
            + ". If a reading was too low or too high to be read, write it like <0.5 or >100,"
            + " as skipping it would bias the result.");
  }

  /** A fit of the readings, laid out like the user's table. Each replicate has its own residual. */
  public Table fit(Table ofReadings) {
    double[] residuals = ofReadings.optionalNumbers("residual");
    List<Column> added = new ArrayList<>();
    added.add(
        Column.numbers(
            "predicted",
            Tables.spread(
                given.rowCount(), source.rows(), ofReadings.optionalNumbers("predicted"))));
    for (String name : source.measured()) {
      int[] own =
          Vectors.indices(
              residuals.length, each -> source.measured().get(source.columns()[each]).equals(name));
      added.add(
          Column.numbers(
              source.measured().size() == 1 ? "residual" : "residual[" + name + "]",
              Tables.spread(
                  given.rowCount(),
                  Vectors.select(source.rows(), own),
                  Vectors.select(residuals, own))));
    }
    return given.with(added).named(ofReadings.name());
  }

  /** The user's table, followed by the rows that a step has added to the readings. */
  public Table continued(Table readings) {
    Table added =
        readings.select(IntStream.range(source.rows().length, readings.rowCount()).toArray());
    return Tables.concat(given, traded(added, source.measured().get(0))).named(readings.name());
  }

  /** The table, in which {@code value} and another column have traded names. */
  public static Table traded(Table table, String name) {
    return Names.same(name, VALUE)
        ? table
        : Table.of(
            table.name(),
            table.columns().stream()
                .map(
                    column ->
                        Names.same(column.name(), name)
                            ? column.named(VALUE)
                            : Names.same(column.name(), VALUE) ? column.named(name) : column)
                .toList());
  }
}
