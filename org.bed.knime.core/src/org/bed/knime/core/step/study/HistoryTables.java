package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.formula.OdeClock;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Histories;
import org.bed.knime.core.model.variable.Histories.Course;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Recorded;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.RunSettings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Reads what was logged and dosed in each run from the rows of the tables. */
public final class HistoryTables {
  /** The column that tells runs apart if the model names none, as in a run sheet. */
  public static final String RUN = "run";

  private static final String TIME = OdeClock.TIME;
  private static final Port WHOLE_DESIGN = Port.of("design with its doses", "");

  /**
   * A dose is put this share of its time after a reading that precedes it: far above rounding, and
   * far below what an instrument tells.
   */
  private static final double JUST_AFTER = 1e-9;

  /** What pharmacometric files say of a dose, beside its amount and its time. */
  private static final List<String> UNREAD = List.of("rate", "dur", "addl", "ii", "ss", "cmt");

  private final ModelTable model;
  private final List<Recorded> recorded;
  private final Coding time;
  private final double start;
  private final List<List<Course>> courses = new ArrayList<>();
  private final Map<String, List<String>> runBy = new HashMap<>();
  private final Map<String, Map<List<String>, Integer>> numbers = new HashMap<>();

  private HistoryTables(ModelTable model, Coding time) {
    this.model = model;
    this.recorded = FormulaKind.recorded(model);
    this.time = time;
    this.start = FormulaKind.clock(model).map(OdeClock::start).orElse(0.0);
  }

  /** The inputs, with a design whose rows are all readings. Its doses still count. */
  public static Inputs withoutDoses(Inputs inputs, List<Recorded> recorded) {
    Optional<Table> design =
        inputs.find(Ports.DESIGN).filter(table -> holdsHistory(table, recorded));
    if (design.isEmpty()) {
      return inputs;
    }
    int[] read =
        Vectors.indices(design.get().rowCount(), row -> !isDose(design.get(), row, recorded));
    if (read.length == 0) {
      throw new BadInputException(
          design.get().name(),
          "there are only doses here, and no reading. Add a row without an amount for each planned reading.");
    }
    return inputs
        .with(WHOLE_DESIGN, design.get())
        .with(
            Ports.DESIGN, design.get().select(read).withRowNames(row -> "row " + (read[row] + 1)));
  }

  /** Whether a table has one of the recorded columns. */
  public static boolean holdsHistory(Table table, List<Recorded> recorded) {
    return recorded.stream().anyMatch(each -> table.find(each.column()).isPresent());
  }

  /** Whether a row has an amount. Such a row of a plan is not read. */
  static boolean isDose(Table table, int row, List<Recorded> recorded) {
    return recorded.stream()
        .filter(each -> each.kind() == Recorded.Kind.DOSES)
        .flatMap(each -> table.find(each.column()).stream())
        .anyMatch(column -> Math.abs(column.number(row)) > 0);
  }

  /** The tables that hold histories, with their rows that are no readings. */
  static List<Table> among(Inputs inputs, List<Recorded> recorded) {
    return Stream.of(
            MeasurementsTable.in(inputs).map(MeasurementsTable::given),
            inputs
                .find(WHOLE_DESIGN)
                .or(() -> inputs.find(Ports.DESIGN))
                .map(table -> table.named(Ports.DESIGN.name())),
            inputs.find(Ports.CONDITIONS))
        .flatMap(Optional::stream)
        .filter(table -> holdsHistory(table, recorded))
        .toList();
  }

  /** The histories in all tables of a job, whose times are written in the given way. */
  static Histories read(ModelTable model, Inputs inputs, Coding time) {
    HistoryTables reader = new HistoryTables(model, time);
    for (Table table : among(inputs, reader.recorded)) {
      reader.add(table, isRead(inputs, table, reader.recorded));
    }
    return new Histories(reader.courses, reader.runBy, reader.numbers);
  }

  private static IntPredicate isRead(Inputs inputs, Table table, List<Recorded> recorded) {
    if (!table.name().equals(Ports.MEASUREMENTS.name())) {
      return row -> !isDose(table, row, recorded);
    }
    int[] read = MeasurementsTable.in(inputs).orElseThrow().source().rows();
    return row -> Arrays.binarySearch(read, row) >= 0;
  }

  /**
   * Refuses a job in which some runs have no history, and warns of dosing columns that are not
   * read.
   */
  static void check(ModelTable model, Inputs inputs, List<Table> places, Monitor monitor) {
    List<Recorded> recorded = FormulaKind.recorded(model);
    if (recorded.isEmpty()) {
      return;
    }
    String columns =
        Names.list(recorded.stream().map(each -> Names.quote(each.column())).distinct().toList());
    List<Table> holders = among(inputs, recorded);
    List<String> names = holders.stream().map(Table::name).toList();
    String measured = Ports.MEASUREMENTS.name();
    if (inputs.find(Ports.MEASUREMENTS).isPresent() && !names.contains(measured)) {
      throw new BadInputException(
          measured,
          "the formula reads the history of "
              + columns
              + ", but there is no such column. Add it, with a row for each time at which it is known.");
    }
    boolean plans =
        places.isEmpty() || places.stream().anyMatch(table -> !table.name().equals(measured));
    if (plans && names.stream().allMatch(measured::equals)) {
      throw new BadInputException(
          model.place(),
          "nothing gives the history of "
              + columns
              + " in the planned runs. Give it with the times in conditions, or in the rows of a design that is to be valued. To have it chosen, write it with stepwise(...), linear(...) or dose(...).");
    }
    List<String> read = model.names().map(ModelNames::needed).orElse(List.of());
    for (Table table : holders) {
      for (String name : UNREAD) {
        table
            .find(name)
            .filter(
                column ->
                    Names.indexOf(read, name) < 0
                        && recorded.stream().anyMatch(each -> each.kind() == Recorded.Kind.DOSES)
                        && !columns.toLowerCase(Locale.ROOT).contains(Names.quote(name)))
            .filter(
                column ->
                    IntStream.range(0, column.size())
                        .anyMatch(
                            row ->
                                !MeasurementsTable.isGap(column, row) && column.number(row) != 0))
            .ifPresent(
                column ->
                    IgnoredColumns.warn(
                        table,
                        column,
                        "Each amount is added once and at once, to the state that dosed(...) names. Give every dose a row, each state a column of amounts, and an infusion as logged(rate, \"held\").",
                        monitor));
      }
    }
  }

  /** The number of each row's run; NaN in a table that holds no history. */
  static double[] numbers(Histories histories, Table table) {
    Map<List<String>, Integer> numbers = histories.numbers().getOrDefault(table.name(), Map.of());
    List<String> columns = histories.runBy().getOrDefault(table.name(), List.of());
    return IntStream.range(0, table.rowCount())
        .mapToDouble(
            row -> {
              Integer number = numbers.get(label(table, row, columns));
              return number == null ? Double.NaN : number;
            })
        .toArray();
  }

  private static List<String> label(Table table, int row, List<String> columns) {
    return columns.stream()
        .map(name -> table.find(name).map(column -> Names.key(column.text(row))).orElse(""))
        .toList();
  }

  private void add(Table table, IntPredicate isRead) {
    String named = RunSettings.runBy(model.settings());
    boolean measured = table.name().equals(Ports.MEASUREMENTS.name());
    if (measured && !named.isEmpty() && table.find(named).isEmpty()) {
      throw new BadInputException(
          table.name(),
          "run_by names "
              + Names.quote(named)
              + ", but there is no such column. "
              + Names.suggest(named, table.columnNames()));
    }
    List<String> columns =
        Stream.of(
                named.isEmpty() ? RUN : named,
                measured ? "" : DesignTable.CANDIDATE,
                measured ? "" : ConditionsTable.SCENARIO)
            .filter(name -> !name.isEmpty() && table.find(name).isPresent())
            .toList();
    Map<List<String>, List<Integer>> runs = new LinkedHashMap<>();
    for (int row : Tables.filledRows(table)) {
      List<String> label = label(table, row, columns);
      if (label.contains("")) {
        throw new BadInputException(
            table.place(row),
            columns.get(label.indexOf(""))
                + " is missing. Say in every row which run it belongs to.");
      }
      runs.computeIfAbsent(label, key -> new ArrayList<>()).add(row);
    }
    Map<List<String>, Integer> own = new HashMap<>();
    runs.forEach(
        (label, rows) -> {
          own.put(label, courses.size());
          courses.add(
              recorded.stream()
                  .map(each -> course(table, rows, each, isRead, columns.isEmpty()))
                  .toList());
        });
    runBy.put(table.name(), columns);
    numbers.put(table.name(), own);
  }

  /**
   * @param alone whether the table is taken as one run, for want of a column that parts it
   */
  private Course course(
      Table table, List<Integer> rows, Recorded each, IntPredicate isRead, boolean alone) {
    boolean doses = each.kind() == Recorded.Kind.DOSES;
    Column cells = table.require(each.column());
    NavigableMap<Double, Integer> filled = new TreeMap<>();
    Map<Double, List<Integer>> readings = new HashMap<>();
    double latest = Double.NEGATIVE_INFINITY;
    for (int row : rows) {
      boolean gap = MeasurementsTable.isGap(cells, row);
      if (gap && !isRead.test(row)) {
        continue;
      }
      double at = DesignTable.number(table, TIME, row, time) + 0.0;
      if (isRead.test(row)) {
        readings.computeIfAbsent(at, key -> new ArrayList<>()).add(row);
      }
      if (gap || (DesignTable.number(table, each.column(), row, Reals.ANY) == 0 && doses)) {
        continue;
      }
      Integer other = filled.putIfAbsent(at, row);
      if (other != null && (doses || cells.number(other) != cells.number(row))) {
        throw new BadInputException(
            table.place(row),
            each.column()
                + " has two values for t = "
                + time.text(at)
                + ", here and in row "
                + (other + 1)
                + ". Keep one. If they belong to different runs, name the column that tells runs apart in the model's run_by.");
      }
      if (other == null && alone && at < latest) {
        throw new BadInputException(
            table.place(row),
            "t goes back to "
                + time.text(at)
                + ", as if another run began. Name the column that tells runs apart in the model's run_by. If it is all one run, sort the rows by t.");
      }
      if (doses && at < start) {
        throw new BadInputException(
            table.place(row),
            "the dose at t = "
                + time.text(at)
                + " comes before the ODEs start, at t = "
                + time.text(start)
                + ". Start them earlier.");
      }
      latest = Math.max(latest, at);
    }
    if (!doses) {
      requireLogged(table, rows.get(0), each, filled, readings);
    }
    return new Course(
        filled.entrySet().stream()
            .mapToDouble(
                entry ->
                    doses
                        ? doseTime(
                            table,
                            entry.getKey(),
                            entry.getValue(),
                            readings.getOrDefault(entry.getKey(), List.of()))
                        : entry.getKey())
            .toArray(),
        filled.values().stream().mapToDouble(cells::number).toArray());
  }

  /**
   * The order of the rows says whether a reading at a dose's time was taken before it, as a trough
   * is.
   */
  private double doseTime(Table table, double at, int row, List<Integer> readings) {
    if (readings.stream().noneMatch(reading -> reading < row)) {
      return at;
    }
    if (readings.stream().anyMatch(reading -> reading >= row)) {
      throw new BadInputException(
          table.place(row),
          "there are readings both before and after this dose, all at t = "
              + time.text(at)
              + ". Give the later one the time at which it was taken.");
    }
    return at + JUST_AFTER * Math.max(1, at - start) + 4 * Math.ulp(at);
  }

  private void requireLogged(
      Table table,
      int first,
      Recorded each,
      NavigableMap<Double, Integer> log,
      Map<Double, List<Integer>> readings) {
    if (log.isEmpty() || log.firstKey() > start) {
      throw new BadInputException(
          table.place(log.isEmpty() ? first : log.firstEntry().getValue()),
          "the ODEs start at t = "
              + time.text(start)
              + ", but this run's log of "
              + each.column()
              + (log.isEmpty() ? " is empty" : " starts at t = " + time.text(log.firstKey()))
              + ". Add a row with its value at the start.");
    }
    double last = readings.keySet().stream().mapToDouble(Double::doubleValue).max().orElse(start);
    if (each.kind() == Recorded.Kind.LINEAR && last > log.lastKey()) {
      throw new BadInputException(
          table.place(readings.getOrDefault(last, List.of(first)).get(0)),
          "the reading at t = "
              + time.text(last)
              + " lies outside the log of "
              + each.column()
              + ", which ends at t = "
              + time.text(log.lastKey())
              + ". Fill in its value here, or write logged("
              + each.column()
              + ", \"held\") if each value holds until the next.");
    }
  }
}
