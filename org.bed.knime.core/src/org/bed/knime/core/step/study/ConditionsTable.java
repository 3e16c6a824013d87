package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Recorded;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.reading.Scenario;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.RunSettings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * What the user does not choose, and which of it happens together.
 *
 * @param given the user's table
 * @param places its columns without those that only describe scenarios
 * @param episode the rows in each scenario of a long record; 0 if it is not cut
 * @param recorded the columns that hold a run's history
 */
public record ConditionsTable(Table given, Table places, int episode, List<Recorded> recorded) {
  static final String SCENARIO = "scenario";
  private static final String FREQUENCY = "frequency";
  private static final Port EPISODE = Port.of("rows in an episode", "");

  /** What people call a weight. */
  private static final Pattern WEIGHT =
      Pattern.compile(
          "freq|frequencies|weights?|prob(ability)?|chance|share|percent(age)?|occurrences?");

  /** The inputs, with a job's setting {@code episode}. */
  public static Inputs cut(Inputs inputs, int episode) {
    return inputs.with(
        EPISODE, Table.of(EPISODE.name(), List.of(Column.integers(EPISODE.name(), episode))));
  }

  /**
   * The conditions among the inputs, if there are any. A column that the model reads is a variable,
   * whatever it is called.
   */
  public static Optional<ConditionsTable> in(Inputs inputs, ModelTable model) {
    return inputs
        .find(Ports.CONDITIONS)
        .map(
            given -> {
              SizeLimit.CONDITIONS.check(
                  given.rowCount(), given.name(), "Use a part of the record.");
              List<String> read = model.names().map(ModelNames::needed).orElse(List.of());
              Table places = given;
              for (String name : List.of(SCENARIO, FREQUENCY)) {
                places = Names.indexOf(read, name) < 0 ? Tables.without(places, name) : places;
              }
              int episode =
                  inputs
                      .find(EPISODE)
                      .map(table -> (int) table.numbers(EPISODE.name())[0])
                      .orElse(model.settings().integer(RunSettings.EPISODE));
              return new ConditionsTable(given, places, episode, FormulaKind.recorded(model));
            });
  }

  /** How the runs of a bound model become readings. */
  public static ReadingPlan plan(Inputs inputs, BoundModel bound, Monitor monitor) {
    Variables variables = bound.variables();
    Responses responses = bound.table().responses();
    int response = responses.isEmpty() ? -1 : Names.indexOf(variables, Responses.VARIABLE);
    Optional<ConditionsTable> conditions = in(inputs, bound.table());
    if (conditions.isEmpty()) {
      return responses.isEmpty()
          ? ReadingPlan.PLAIN
          : new ReadingPlan(responses, response, List.of(), -1);
    }
    ConditionsTable table = conditions.get();
    int[] own =
        Vectors.indices(
            variables.size(), each -> table.places.find(variables.get(each)).isPresent());
    int column =
        Arrays.stream(own)
            .filter(each -> each != response || own.length == 1)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        table.given.name(),
                        "the model reads none of the columns "
                            + Names.list(table.given.columnNames())
                            + ". Its variables are "
                            + Names.list(variables)
                            + ". Rename a column, or leave the table out."));
    Design rows = DesignTable.conditions(table.places, variables, column);
    List<Scenario> scenarios = new ArrayList<>();
    double[] frequencies = table.frequencies();
    for (int[] group : table.groups(monitor)) {
      double weight = table.weight(group, frequencies);
      int[] read =
          Arrays.stream(group)
              .filter(row -> !HistoryTables.isDose(table.given, row, table.recorded))
              .toArray();
      if (read.length == 0) {
        throw new BadInputException(
            table.given.place(group[0]),
            "there are only doses here, and no reading. Add a row without an amount for each time at which a run is read.");
      }
      if (weight > 0) {
        scenarios.add(new Scenario(rows.select(read), weight));
      }
    }
    if (scenarios.isEmpty()) {
      throw new BadInputException(
          table.given.name(),
          "every frequency is 0, so nothing would happen. Give how often each happens, in any unit.");
    }
    return new ReadingPlan(responses, response, scenarios, column);
  }

  /** Whether it is not known which of the rows will happen. */
  public boolean isUncertain() {
    return groups(Monitor.SILENT).size() > 1;
  }

  /** Refuses what both the conditions and the user's choice would decide. */
  void requireApart(List<Table> chosen, List<String> limited, List<String> read) {
    List<String> decided =
        Stream.of(
                read.stream(),
                Tables.words(RowSetting.values()).stream(),
                recorded.stream().map(Recorded::column))
            .flatMap(names -> names)
            .toList();
    for (String name : decided) {
      Optional<String> other =
          Stream.concat(
                  chosen.stream().filter(table -> table.find(name).isPresent()).map(Table::name),
                  Stream.of(Ports.LIMITS.name()).filter(any -> Names.indexOf(limited, name) >= 0))
              .findFirst();
      if (places.find(name).isPresent() && other.isPresent()) {
        throw new BadInputException(
            given.name(),
            Names.quote(name)
                + " is in both "
                + other.get()
                + " and conditions. Keep it in "
                + other.get()
                + " if you choose it for each run, and in conditions if every run is read at all of its values.");
      }
    }
  }

  /** Warns of columns that seem to say how often a row happens, or give another instruction. */
  void warnOfIgnored(List<String> read, Monitor monitor) {
    List<String> known = new ArrayList<>(read);
    for (Column column : places.columns()) {
      if (Names.indexOf(read, column.name()) < 0
          && WEIGHT.matcher(Names.key(column.name())).matches()) {
        IgnoredColumns.warn(
            places, column, "If it says how often a row happens, call it frequency.", monitor);
        known.add(column.name());
      }
    }
    IgnoredColumns.warnOfInstructions(places, known, monitor);
  }

  private Optional<Column> own(String name) {
    return given.find(name).filter(column -> places.find(name).isEmpty());
  }

  /** The rows of each scenario. */
  private List<int[]> groups(Monitor monitor) {
    if (episode > 0) {
      return episodes(monitor);
    }
    if (own(SCENARIO).isEmpty()) {
      return own(FREQUENCY).isEmpty()
          ? List.of(Vectors.indices(given.rowCount()))
          : IntStream.range(0, given.rowCount()).mapToObj(row -> new int[] {row}).toList();
    }
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int row = 0; row < given.rowCount(); row++) {
      String label = Names.key(given.require(SCENARIO).text(row));
      if (label.isEmpty()) {
        throw new BadInputException(
            given.place(row),
            "scenario is missing. Say which scenario the row belongs to, or remove the column.");
      }
      groups.computeIfAbsent(label, key -> IntStream.builder()).add(row);
    }
    return groups.values().stream().map(rows -> rows.build().toArray()).toList();
  }

  private List<int[]> episodes(Monitor monitor) {
    Optional<String> other =
        Stream.concat(
                Stream.of(SCENARIO, FREQUENCY).filter(name -> own(name).isPresent()),
                recorded.stream()
                    .map(Recorded::column)
                    .filter(name -> given.find(name).isPresent()))
            .findFirst();
    if (other.isPresent()) {
      throw new BadInputException(
          given.name(),
          "episode cuts a plain record into scenarios, and cannot go with the column "
              + Names.quote(other.get())
              + ". Set episode to 0, and name the scenarios in a column scenario.");
    }
    if (episode > given.rowCount()) {
      throw new BadInputException(
          given.name(),
          "episode is "
              + episode
              + ", but there are only "
              + given.rowCount()
              + " rows. Lower episode, or give a longer record.");
    }
    int left = given.rowCount() % episode;
    if (left > 0) {
      monitor.note(
          "The last "
              + (left == 1 ? "row of the conditions makes" : left + " rows of the conditions make")
              + " no whole episode, and "
              + (left == 1 ? "was" : "were")
              + " left out.");
    }
    return IntStream.range(0, given.rowCount() / episode)
        .mapToObj(each -> IntStream.range(each * episode, (each + 1) * episode).toArray())
        .toList();
  }

  private double[] frequencies() {
    return own(FREQUENCY).isPresent()
        ? given.numbers(FREQUENCY)
        : Vectors.filled(given.rowCount(), 1);
  }

  private double weight(int[] group, double[] frequencies) {
    double first = frequencies[group[0]];
    for (int row : group) {
      if (frequencies[row] < 0) {
        throw new BadInputException(
            given.place(row),
            "frequency must not be below 0, but is "
                + Numbers.brief(frequencies[row])
                + ". Give how often it happens, in any unit.");
      }
      if (frequencies[row] != first) {
        throw new BadInputException(
            given.place(row),
            "frequency is "
                + Numbers.exact(frequencies[row])
                + ", but "
                + Numbers.exact(first)
                + " in row "
                + (group[0] + 1)
                + " of the same scenario. A scenario happens as a whole, so give all its rows one frequency.");
      }
    }
    return first;
  }
}
