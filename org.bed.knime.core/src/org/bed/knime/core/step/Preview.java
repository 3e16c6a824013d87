package org.bed.knime.core.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.job.EigMap;
import org.bed.knime.core.step.job.MeasuredColumn;
import org.bed.knime.core.step.job.RunSheet;
import org.bed.knime.core.step.job.SimulateMeasurement;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.study.ChosenColumns;
import org.bed.knime.core.step.study.Codings;
import org.bed.knime.core.step.study.MeasuredNames;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/**
 * What can be told before a run, beyond {@link Step#configure}, by a front end that already has the
 * cells of the priors or the limits. It runs no model and contacts nothing.
 *
 * @param step the step that will run
 * @param columns by port, the columns of every table that it will be given
 * @param known by port, the tables whose cells are known too
 */
public record Preview(Step step, Map<String, List<ColumnSpec>> columns, Map<String, Table> known) {
  /** The inputs whose columns are design variables. */
  public static final List<String> PLACES =
      List.of("design", "sites", "schedule", "measurements", "conditions");

  private static final String PRIORS = Ports.PRIORS.name();
  private static final String LIMITS = Ports.LIMITS.name();

  /** What the setting measured may be for these measurements: a column, or a list of replicates. */
  public static List<String> measuredChoices(List<ColumnSpec> columns, Optional<ModelNames> model) {
    return Stream.concat(
            MeasuredNames.choices(columns, model.map(ModelNames::needed).orElse(List.of()))
                .stream(),
            wide(columns, model).stream())
        .distinct()
        .toList();
  }

  /** The columns that are called like responses, as a list. */
  private static Optional<String> wide(List<ColumnSpec> columns, Optional<ModelNames> model) {
    List<String> names = columns.stream().map(ColumnSpec::name).toList();
    return model
        .map(
            own ->
                own.responses().stream()
                    .filter(name -> Names.indexOf(names, name) >= 0)
                    .collect(Collectors.joining(", ")))
        .filter(list -> !list.isEmpty());
  }

  /** The column that holds the readings, if there is no doubt about it. */
  public static Optional<String> measuredColumn(
      List<ColumnSpec> columns, Optional<ModelNames> model) {
    return wide(columns, model)
        .or(() -> MeasuredNames.guess(columns, model.map(ModelNames::needed).orElse(List.of())));
  }

  /** Whether a model has a detection limit, so that a simulated reading may be a bound. */
  public static boolean hasDetectionLimit(Table model) {
    return ModelTable.readTruth(model, Monitor.SILENT).noise().isLimited();
  }

  /** The columns of a truth of which {@link #hasDetectionLimit} is known. */
  public static List<ColumnSpec> truthColumns(boolean hasDetectionLimit) {
    return List.of(
        new ColumnSpec("setting", ColumnType.TEXT),
        new ColumnSpec(
            "value", ColumnType.TEXT, new SimulateMeasurement.Outline(hasDetectionLimit)));
  }

  /**
   * Refuses priors that cannot be read, and a name of the model's that nothing supplies.
   *
   * @param monitor hears of parameters that the model does not read
   */
  public void check(Optional<ModelNames> model, Monitor monitor) {
    if (!known.containsKey(PRIORS)) {
      return;
    }
    List<String> parameters = PriorsTable.read(known.get(PRIORS)).names();
    model.ifPresent(
        names -> {
          if (known.containsKey(LIMITS) || !columns.containsKey(LIMITS)) {
            requireSupplied(names, parameters);
          }
          List<String> read = concat(names.needed(), names.parameters());
          for (String name : absent(parameters, read)) {
            monitor.warn(
                "The model has no parameter "
                    + Names.quote(name)
                    + ". "
                    + Names.suggest(name, read));
          }
        });
  }

  private void requireSupplied(ModelNames names, List<String> parameters) {
    List<String> supplied = concat(parameters, variables());
    List<String> missing = absent(names.needed(), supplied);
    if (missing.isEmpty()) {
      return;
    }
    List<String> spare = absent(supplied, concat(names.needed(), names.parameters()));
    throw new BadInputException(
        Ports.MODEL.name(),
        "nothing says what "
            + Names.list(missing.stream().map(Names::quote).toList())
            + (missing.size() == 1 ? " is" : " are")
            + ". Each name must be an unknown parameter, a variable that may be chosen, or a"
            + " column of the design."
            + Names.nearest(missing.get(0), spare)
                .map(near -> " Is " + Names.quote(near) + " misspelt?")
                .orElse(""));
  }

  private List<String> variables() {
    List<String> variables = new ArrayList<>();
    for (String port : PLACES) {
      columns.getOrDefault(port, List.of()).forEach(column -> variables.add(column.name()));
    }
    if (known.containsKey(LIMITS)) {
      Column names = known.get(LIMITS).require("variable");
      IntStream.range(0, names.size()).forEach(row -> variables.add(names.text(row)));
    }
    return variables;
  }

  /** By port, the columns of each output that the columns and the known cells settle. */
  public Map<String, List<ColumnSpec>> outputs(Settings settings, Optional<ModelNames> model) {
    Map<String, List<ColumnSpec>> outputs =
        new HashMap<>(
            step.configure(
                model
                    .map(names -> MeasuredColumn.knowing(columns, names.responses()))
                    .orElse(columns),
                settings));
    switch (step.info().command()) {
      case "belief" ->
          priors()
              .filter(priors -> model.stream().noneMatch(names -> multiplies(names, priors)))
              .ifPresent(priors -> outputs.put("ensemble", specs(priors.columns(new double[0][]))));
      case "prior-ensemble" -> priors().ifPresent(priors -> outputs.putAll(smallestEnsemble()));
      case "design" ->
          design(model).ifPresent(design -> putDesign(outputs, design, settings, model));

      case "map" -> map(settings, model).ifPresent(map -> outputs.put("map", map));
      default -> {}
    }
    return outputs;
  }

  /**
   * Whether a prior such as rate stands for one parameter of each source, as rate[tank], or a
   * source's chance adds one.
   */
  private static boolean multiplies(ModelNames model, PriorsTable priors) {
    return Stream.concat(priors.names().stream(), Stream.of("leaks"))
        .map(name -> Names.key(name).replace("source_", "") + "[")
        .anyMatch(stem -> model.parameters().stream().anyMatch(name -> name.startsWith(stem)));
  }

  private Optional<PriorsTable> priors() {
    return Optional.ofNullable(known.get(PRIORS)).map(PriorsTable::read);
  }

  private Map<String, List<ColumnSpec>> smallestEnsemble() {
    Settings least = Settings.of(step.info().settings(), Map.of("outer", "2", "inner", "2"));
    return Ports.specs(step.run(Inputs.of(known), least, Monitor.SILENT).tables());
  }

  /**
   * A run sheet is left open where it depends on the conditions' cells, or on the measurements'.
   */
  private void putDesign(
      Map<String, List<ColumnSpec>> outputs,
      Table design,
      Settings settings,
      Optional<ModelNames> model) {
    outputs.put("design", design.specs());
    boolean renamed =
        step.info().settings().stream()
            .anyMatch(
                each -> each.key().equals("measured") && !Names.same(settings.text(each), "value"));
    model
        .map(ModelNames::responses)
        .filter(
            responses ->
                !columns.containsKey(Ports.CONDITIONS.name()) && !(renamed && responses.isEmpty()))
        .ifPresent(
            responses ->
                outputs.put(
                    RunSheet.PORT.name(), RunSheet.form(design, new int[0], responses).specs()));
  }

  /** The sites or the first guess, with what the search chooses. */
  private Optional<Table> design(Optional<ModelNames> model) {
    List<Table> sources = places(List.of("sites", "design"));
    if (sources.size() > 1) {
      return Optional.empty();
    }
    Table source = sources.isEmpty() ? Table.of("design", List.of()) : sources.get(0);
    return columns.containsKey(LIMITS)
        ? chosen(Optional.ofNullable(known.get(LIMITS)), model).map(source::with)
        : Optional.of(source);
  }

  private Optional<List<ColumnSpec>> map(Settings settings, Optional<ModelNames> model) {
    Setting variables =
        step.info().settings().stream()
            .filter(each -> each.key().equals("variables"))
            .findFirst()
            .orElseThrow();
    List<String> wanted = Codings.levels(settings.text(variables));
    return chosen(Optional.ofNullable(known.get(LIMITS)).map(ChosenColumns::ranged), model)
        .map(
            all -> {
              Table ranged = Table.of("map", all);
              Stream<Column> axes =
                  wanted.isEmpty()
                      ? all.stream().limit(2)
                      : wanted.stream().flatMap(name -> ranged.find(name).stream());
              return Table.of("map", List.of())
                  .with(axes.toList())
                  .with(EigMap.results(settings))
                  .specs();
            });
  }

  private Optional<List<Column>> chosen(Optional<Table> limits, Optional<ModelNames> model) {
    return limits.flatMap(
        table -> model.flatMap(names -> ChosenColumns.of(table, places(PLACES), names)));
  }

  private List<Table> places(List<String> ports) {
    return ports.stream()
        .filter(columns::containsKey)
        .map(port -> Tables.empty(port, columns.getOrDefault(port, List.of())))
        .toList();
  }

  private static List<ColumnSpec> specs(List<Column> columns) {
    return columns.stream().map(Column::spec).toList();
  }

  private static List<String> absent(List<String> names, List<String> among) {
    return names.stream().filter(name -> Names.indexOf(among, name) < 0).toList();
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
