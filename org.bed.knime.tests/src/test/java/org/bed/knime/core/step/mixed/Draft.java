package org.bed.knime.core.step.mixed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * A study that features fill in: the tables that a user would write, and beside them what they mean
 * in plain Java. Every model reads about 1 to 10, and has two variables that can be chosen.
 */
final class Draft implements AutoCloseable {
  /** A design variable and its range, whose lower end is above 0 for the first. */
  record Axis(String name, double lower, double upper) {
    double at(double share) {
      return Math.round(1e9 * (lower + share * (upper - lower))) / 1e9;
    }

    double share(Map<String, Object> row) {
      return (number(row, name) - lower) / (upper - lower);
    }
  }

  /** The model's value, from the parameters' values and a row's cells. */
  interface Signal {
    double at(double[] parameters, Map<String, Object> row);
  }

  final int seed;
  final List<Feature> features;
  final SplittableRandom random;

  final Map<String, Object> model = new LinkedHashMap<>();
  final List<Unknown> unknowns = new ArrayList<>();
  final List<Axis> axes = new ArrayList<>();
  final List<Map<String, Object>> limits = new ArrayList<>();

  /** Further tables and settings, by name. Each job gets those that it takes. */
  final Map<String, Table> tables = new HashMap<>();

  final Map<String, Object> settings = new HashMap<>();

  /** Changes to each planned and each measured row, given its number from 0. */
  final List<BiConsumer<Integer, Map<String, Object>>> cells = new ArrayList<>();

  /** What must hold of each chosen row, and of all rows of a design together, by name. */
  final Map<String, Predicate<Map<String, Object>>> rowRules = new LinkedHashMap<>();

  final Map<String, Predicate<List<Map<String, Object>>>> designRules = new LinkedHashMap<>();

  /** Further checks of a job's result, by its command. */
  final Map<String, Consumer<StepResult>> checks = new HashMap<>();

  /** Patterns of the warnings that this study deserves. */
  final List<String> deserved = new ArrayList<>();

  /** The jobs that are not run, as when the manual says that they cannot take this study. */
  final List<String> skipped = new ArrayList<>();

  final List<Runnable> cleanUps = new ArrayList<>();
  final Scattering noise = new Scattering(this);

  /** The model's closed form. Without one, Forward Model supplies the values. */
  Optional<Signal> signal = Optional.empty();

  Optional<ToDoubleFunction<double[]>> quantity = Optional.empty();
  Predicate<Unknown> target = unknown -> true;

  /** A step that the model's table goes through, and a change to the measurements' table. */
  UnaryOperator<Table> finishModel = table -> table;

  UnaryOperator<Table> finishMeasurements = table -> table;

  /** Whether {@link NestedSampling} knows all that the tables say. */
  boolean hasReference = true;

  /** What tells the readings of one run apart, as cells for each. */
  List<Map<String, Object>> withinRun = List.of(row());

  double correlation;
  int planned;
  int measured;

  Draft(int seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    features = Feature.mix(seed);
    planned = 1 + random.nextInt(3);
    measured = random.nextBoolean() ? 0 : 2 + random.nextInt(7);
    model.put("noise_sd", 0.2 * Math.pow(6, random.nextDouble()));
    features.forEach(feature -> feature.change().accept(this));
  }

  boolean has(String feature) {
    return features.stream().anyMatch(each -> each.name().equals(feature));
  }

  Axis first() {
    return axes.get(0);
  }

  Axis second() {
    return axes.get(1);
  }

  /** Adds a line to the limits, from columns and cells in turn. */
  void limit(String variable, Object... columnsAndCells) {
    Map<String, Object> line = row(columnsAndCells);
    line.put("variable", variable);
    limits.add(line);
  }

  /** Puts the formula's result, which stands for %s, into a longer one. */
  void wrap(String pattern, UnaryOperator<Signal> meaning) {
    String formula = String.valueOf(model.get("formula"));
    int end = formula.lastIndexOf(';') + 1;
    model.put("formula", formula.substring(0, end) + pattern.formatted(formula.substring(end)));
    signal = signal.map(meaning);
  }

  /** A design that keeps every limit of {@link LimitFeatures}. */
  List<Map<String, Object>> design() {
    return IntStream.range(0, planned).mapToObj(row -> place(row, 0.2 + 0.3 * row, 0.5)).toList();
  }

  /** Has each reading of a run taken once with each of these sets of cells. */
  void readUnder(List<Map<String, Object>> variants) {
    withinRun =
        withinRun.stream()
            .flatMap(old -> variants.stream().map(more -> joined(old, more)))
            .toList();
  }

  /** A row for each reading of the design. */
  List<Map<String, Object>> readings() {
    return design().stream()
        .flatMap(run -> withinRun.stream().map(more -> joined(run, more)))
        .toList();
  }

  /** A measured row, at a random place. */
  Map<String, Object> somewhere(int number) {
    return joined(
        place(number, random.nextDouble(), random.nextDouble()),
        withinRun.get(number % withinRun.size()));
  }

  private static Map<String, Object> joined(Map<String, Object> row, Map<String, Object> more) {
    Map<String, Object> both = new LinkedHashMap<>(row);
    both.putAll(more);
    return both;
  }

  Map<String, Object> place(int number, double firstShare, double secondShare) {
    Map<String, Object> row =
        row(first().name(), first().at(firstShare), second().name(), second().at(secondShare));
    cells.forEach(change -> change.accept(number, row));
    return row;
  }

  /** The parameters' values, from independent uniform numbers. */
  double[] parameters(double[] uniform) {
    double[] shares = uniform.clone();
    if (correlation != 0) {
      shares[1] =
          Unknown.NORMAL.cumulativeProbability(
              correlation * Unknown.NORMAL.inverseCumulativeProbability(uniform[0])
                  + Math.sqrt(1 - correlation * correlation)
                      * Unknown.NORMAL.inverseCumulativeProbability(uniform[1]));
    }
    return IntStream.range(0, shares.length)
        .mapToDouble(at -> unknowns.get(at).at(shares[at]))
        .toArray();
  }

  /** The model's values, by member and row. */
  double[][] predict(double[][] members, List<Map<String, Object>> rows) {
    double[][] values = new double[members.length][rows.size()];
    if (signal.isPresent()) {
      for (int member = 0; member < members.length; member++) {
        for (int row = 0; row < rows.size(); row++) {
          values[member][row] = signal.get().at(members[member], rows.get(row));
        }
      }
      return values;
    }
    List<Column> columns = new ArrayList<>();
    for (Unknown unknown : unknowns) {
      int at = columns.size();
      columns.add(
          Column.numbers(
              unknown.name(), List.of(members).stream().mapToDouble(each -> each[at]).toArray()));
    }
    Map<String, Object> known = new LinkedHashMap<>(model);
    known.remove("noise_level");
    Table predictions =
        Run.of("forward-model")
            .threads(1)
            .table("model", modelTable(known))
            .table("ensemble", Table.of("ensemble", columns))
            .table("design", table(rows))
            .output("predictions");
    for (int row = 0; row < rows.size(); row++) {
      double[] column = predictions.numbers("f[" + (row + 1) + "]");
      for (int member = 0; member < members.length; member++) {
        values[member][row] = column[member];
      }
    }
    return values;
  }

  Table modelTable(Map<String, Object> values) {
    return finishModel.apply(settingsTable(values));
  }

  static Table settingsTable(Map<String, Object> values) {
    return table(
        values.entrySet().stream()
            .map(entry -> row("setting", entry.getKey(), "value", entry.getValue()))
            .toList());
  }

  /** The model with these values in the place of its unknowns. */
  Table truth(double[] parameters) {
    Map<String, Object> truth = new LinkedHashMap<>(model);
    truth.keySet().removeAll(List.of("noise_level", "max_runs", "parameters"));
    truth.putIfAbsent("noise_sd", Scattering.UNSTATED_SD);
    for (int at = 0; at < parameters.length; at++) {
      String name = unknowns.get(at).name();
      String stated = name + "=" + parameters[at];
      if (name.matches("(noise|shared)_.*") || String.valueOf(model.get("kind")).startsWith("p")) {
        truth.put(name, parameters[at]);
      } else if (model.containsKey("formula")) {
        truth.put("formula", stated + ";" + truth.get("formula"));
      } else {
        truth.merge("parameters", stated, (some, more) -> some + "," + more);
      }
    }
    if (noise.counts()) {
      truth.remove("noise_sd");
    }
    return modelTable(truth);
  }

  static Map<String, Object> row(Object... columnsAndCells) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int at = 0; at < columnsAndCells.length; at += 2) {
      row.put(columnsAndCells[at].toString(), columnsAndCells[at + 1]);
    }
    return row;
  }

  /** A cell as a number, or NaN. */
  static double number(Map<String, Object> row, String column) {
    Object cell = row.getOrDefault(column, Double.NaN);
    return cell instanceof Number number ? number.doubleValue() : Numbers.parse(cell.toString());
  }

  static Table table(List<Map<String, Object>> rows) {
    List<Column> columns = new ArrayList<>();
    for (String name : rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList()) {
      columns.add(
          rows.stream().allMatch(row -> row.getOrDefault(name, 0) instanceof Number)
              ? Column.numbers(name, rows.stream().mapToDouble(row -> number(row, name)).toArray())
              : Column.texts(
                  name, rows.stream().map(row -> row.getOrDefault(name, "").toString()).toList()));
    }
    return Table.of("table", columns);
  }

  static List<Map<String, Object>> rows(Table table) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int at = 0; at < table.rowCount(); at++) {
      rows.add(row());
      for (Column column : table.columns()) {
        rows.get(at).put(column.name(), column.text(at));
      }
    }
    return rows;
  }

  @Override
  public String toString() {
    return "study %d %s, %d planned, %d measured"
        .formatted(seed, features.stream().map(Feature::name).toList(), planned, measured);
  }

  @Override
  public void close() {
    cleanUps.forEach(Runnable::run);
  }
}
