package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Responses;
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
 * @param responses the model's, if it has any
 */
public record MeasurementsTable(Table given, Provenance source, List<String> responses) {
  /** What R, Excel, SAS and Python write where nothing was read. */
  private static final Set<String> GAPS = Set.of("", "na", "#n/a", "n/a", ".", "nan");

  private static final Port GIVEN = Port.of("measurements as given", "");
  private static final Port MEASURED = Port.of("measured columns", "");
  private static final Port RESPONSES = Port.of("responses of the model", "");
  private static final String VALUE = DesignTable.VALUE;

  /** A table with the readings in the columns that a setting lists. */
  public static MeasurementsTable of(Table given, String setting) {
    return of(given, setting, List.of());
  }

  /** The same for a model with responses. Columns that are called like them need no listing. */
  public static MeasurementsTable of(Table given, String setting, List<String> responses) {
    String whole = Names.trim(setting).isEmpty() ? VALUE : setting;
    List<String> names = given.find(whole).isPresent() ? List.of(whole) : Entries.split(whole);
    List<String> listed = names.isEmpty() ? List.of(VALUE) : names;
    List<String> wide = responses.stream().filter(name -> given.find(name).isPresent()).toList();
    boolean isLong =
        given.find(Responses.VARIABLE).isPresent()
            && listed.stream().allMatch(name -> given.find(name).isPresent());
    boolean usual = listed.size() == 1 && Names.same(listed.get(0), VALUE);
    if (responses.isEmpty()
        || listed.stream().allMatch(name -> Names.indexOf(responses, name) >= 0)) {
      return of(given, listed, responses);
    }
    if (isLong && !wide.isEmpty()) {
      throw new BadInputException(
          given.name(),
          "it has a column response beside "
              + Names.list(listed)
              + ", and also the responses' own columns "
              + Names.list(wide)
              + ". Keep the readings in one of the two forms.");
    }
    if (usual && !wide.isEmpty()) {
      return of(given, wide, responses);
    }
    if (!isLong && responses.size() > 1) {
      throw new BadInputException(
          given.name(),
          "the model has the responses "
              + Names.list(responses)
              + ", but the table has "
              + Names.list(given.columnNames())
              + ". Give each response a column of its name, or give the columns response and value.");
    }
    return of(given, listed, responses);
  }

  /** Whether each measured column is a response, and not a replicate. */
  public boolean isWide() {
    return source.measured().stream().allMatch(name -> Names.indexOf(responses, name) >= 0);
  }

  private static MeasurementsTable of(Table given, List<String> names, List<String> responses) {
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
            List.of()),
        responses);
  }

  /** The table behind a step's measurements, if there are any readings. */
  static Optional<MeasurementsTable> in(Inputs inputs) {
    return inputs
        .find(Ports.MEASUREMENTS)
        .map(
            readings ->
                of(
                    inputs.given(GIVEN).orElse(readings).named(readings.name()),
                    inputs.given(MEASURED).map(Table::columnNames).orElse(List.of(VALUE)),
                    inputs.given(RESPONSES).map(Table::columnNames).orElse(List.of())));
  }

  /** The inputs that stand for this table: its readings, and what {@link #in} finds it by. */
  public Map<String, Table> inputs() {
    return Map.of(
        Ports.MEASUREMENTS.name(),
        readings(),
        GIVEN.name(),
        given,
        MEASURED.name(),
        Table.of(MEASURED.name(), measured()),
        RESPONSES.name(),
        Table.of(RESPONSES.name(), responses.stream().map(Column::numbers).toList()));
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
    Table readings = Table.of(given.name(), columns).withRowNames(source::name);
    if (isWide() || (responses.size() == 1 && given.find(Responses.VARIABLE).isEmpty())) {
      return readings.with(
          List.of(
              Column.texts(
                  Responses.VARIABLE,
                  Arrays.stream(source.columns())
                      .mapToObj(column -> isWide() ? names.get(column) : responses.get(0))
                      .toList())));
    }
    return readings;
  }

  /** The readings as numbers, with where each comes from and what else is known of it. */
  Measurements read(Variables variables, Monitor monitor) {
    Measurements read = DesignTable.measurements(readings(), variables);
    FurtherColumns further = new FurtherColumns(this, variables, read.values());
    if (!isWide()) {
      further.warnOfReplicates(monitor);
    } else {
      warnOfMisspelt(variables, monitor);
    }
    return new Measurements(
        read.design(),
        read.values(),
        read.sides(),
        new Provenance(
            source.measured(), source.rows(), source.columns(), variables, further.covariates()));
  }

  /** A response without a column is not measured, unless its column is called otherwise. */
  private void warnOfMisspelt(Variables variables, Monitor monitor) {
    List<String> absent =
        responses.stream().filter(name -> Names.indexOf(source.measured(), name) < 0).toList();
    List<String> unread =
        given.columnNames().stream()
            .filter(
                name ->
                    Names.indexOf(variables, name) < 0
                        && Names.indexOf(source.measured(), name) < 0
                        && !Names.same(name, HistoryTables.RUN))
            .toList();
    if (!absent.isEmpty() && !unread.isEmpty()) {
      monitor.warn(
          given.name()
              + ": no readings of "
              + Names.list(absent)
              + " are used, and nothing is measured in "
              + Names.list(unread)
              + ". If that holds a response, call the column exactly like it.");
    }
  }

  /**
   * Counts the cells that hold no reading.
   *
   * @param needed whether a table without any reading is refused
   * @param usual whether gaps need no warning, as in rows that only give a history
   */
  public void warnOfGaps(boolean needed, boolean usual, Monitor monitor) {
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
    if (usual) {
      return;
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
    double[] predicted = ofReadings.optionalNumbers("predicted");
    if (!isWide()) {
      added.add(
          Column.numbers("predicted", Tables.spread(given.rowCount(), source.rows(), predicted)));
    }
    for (String name : source.measured()) {
      int[] own =
          Vectors.indices(
              residuals.length, each -> source.measured().get(source.columns()[each]).equals(name));
      if (isWide()) {
        added.add(
            Column.numbers(
                "predicted[" + name + "]",
                Tables.spread(
                    given.rowCount(),
                    Vectors.select(source.rows(), own),
                    Vectors.select(predicted, own))));
      }
      added.add(
          Column.numbers(
              source.measured().size() == 1 && !isWide() ? "residual" : "residual[" + name + "]",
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
    return Tables.concat(given, isWide() ? widened(added) : traded(added, source.measured().get(0)))
        .named(readings.name());
  }

  /**
   * A long table with a column for each response. Neighbours that differ in nothing else share a
   * row.
   */
  private Table widened(Table readings) {
    Table places = Tables.without(Tables.without(readings, VALUE), Responses.VARIABLE);
    Column named = readings.require(Responses.VARIABLE);
    List<Integer> firsts = new ArrayList<>();
    List<int[]> cells = new ArrayList<>();
    int blank = readings.rowCount();
    for (int row = 0; row < blank; row++) {
      int own = row;
      int response = Names.indexOf(responses, named.text(row));
      if (row == 0
          || cells.get(cells.size() - 1)[response] != blank
          || places.columns().stream()
              .anyMatch(column -> !column.text(own).equals(column.text(own - 1)))) {
        firsts.add(row);
        cells.add(responses.stream().mapToInt(any -> blank).toArray());
      }
      cells.get(cells.size() - 1)[response] = row;
    }
    Column values = readings.require(VALUE);
    Table padded =
        Tables.concat(
            Table.of(VALUE, List.of(values)),
            Table.of(VALUE, List.of(Tables.missing(values.spec(), 1))));
    return places
        .select(firsts.stream().mapToInt(row -> row).toArray())
        .with(
            IntStream.range(0, responses.size())
                .mapToObj(
                    response ->
                        padded
                            .select(cells.stream().mapToInt(row -> row[response]).toArray())
                            .require(VALUE)
                            .named(responses.get(response)))
                .toList());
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
