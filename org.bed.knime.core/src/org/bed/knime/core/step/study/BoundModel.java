package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.WidenedModel;
import org.bed.knime.core.model.formula.OdeClock;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Histories;
import org.bed.knime.core.model.variable.Recorded;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.TimeSettings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/**
 * A model, tied to the design variables of the other tables.
 *
 * @param table its table
 * @param model the model, which also takes the limited variables that it ignores
 * @param variables the model's variables, and how each is written
 * @param limits the variables that may change
 */
public record BoundModel(ModelTable table, ForwardModel model, Variables variables, Limits limits)
    implements AutoCloseable {
  /**
   * Creates the model.
   *
   * @param places the tables whose columns are the design variables; if there are none, those of
   *     the limits and the measurements are
   * @param carried variables that designs must hold even if the model ignores them
   */
  public static BoundModel open(
      ModelTable table,
      List<String> parameters,
      Inputs inputs,
      List<Table> places,
      List<String> carried,
      Monitor monitor) {
    Codings codings = codings(table, inputs, places, table.time());
    List<String> categories =
        Stream.concat(
                table.categories().stream(),
                LimitsTable.categories(inputs.find(Ports.LIMITS)).stream())
            .toList();
    Optional<ConditionsTable> conditions = ConditionsTable.in(inputs, table);
    List<String> open = open(table, conditions);
    List<String> offered = offer(table, places);
    List<String> measured = offer(table, inputs.find(Ports.MEASUREMENTS).stream().toList());
    // Until the model is there, only its table can say which variables are mere labels.
    List<String> read = table.names().map(ModelNames::needed).orElse(List.of());
    Variables written =
        codings.of(
            distinct(Stream.of(offered, open, measured, codings.limited()).flatMap(List::stream)),
            withGroups(categories, table, read),
            name -> !read.isEmpty() && Names.indexOf(read, name) < 0);
    table.advise(parameters, written, monitor);
    HistoryTables.check(table, inputs, places, monitor);
    LimitsTable limits =
        LimitsTable.read(
            codings,
            written,
            Stream.of(offered, open, measured).flatMap(List::stream).toList(),
            monitor);
    // Sites may lack a variable that has limits, which is then searched.
    boolean amongSites = places.stream().anyMatch(each -> each.name().equals("sites"));
    ForwardModel model =
        table.create(
            table.kind().takesAllOffered() ? NoiseNumber.without(parameters) : parameters,
            written.named(
                distinct(
                    (places.isEmpty()
                            ? Stream.of(limits.names(), open, measured)
                            : Stream.of(
                                offered, amongSites ? limits.names() : List.<String>of(), open))
                        .flatMap(List::stream))),
            limits.bounds());
    try {
      LikelySlips.inNoise(table, NoiseNumber.among(parameters, model.parameters()), monitor);
      List<String> further = new ArrayList<>(carried);
      further.addAll(NoiseChecks.sharedBy(table, written));
      limits.related().stream()
          .filter(name -> Names.indexOf(written, name) >= 0)
          .forEach(further::add);
      for (String name : limits.names()) {
        if (Names.indexOf(model.variables(), name) < 0
            && Names.indexOf(limits.related(), name) < 0
            && Names.indexOf(NoiseChecks.sharedBy(table), name) < 0
            && Names.indexOf(offered, name) >= 0) {
          monitor.warn(
              "The model does not depend on "
                  + Names.quote(name)
                  + ", so changing it teaches nothing. Check the model, or remove the row from"
                  + " limits.");
          further.add(name);
        }
      }
      ForwardModel widened = WidenedModel.of(model, further);
      Variables variables =
          codings.of(
              widened.variables(),
              withGroups(categories, table, model.variables()),
              name -> Names.indexOf(model.variables(), name) < 0);
      table.time().explain(variables.named(model.variables()), monitor);
      ModelWords.warnOfMerged(codings, variables, monitor);
      NoiseChecks.checkLengths(table, variables);
      checkTables(table, variables, inputs, places, limits.names(), monitor);
      if (amongSites) {
        inputs
            .find(Ports.DESIGN)
            .ifPresent(
                design ->
                    IgnoredColumns.warnOfUnusedRows(
                        design, places, variables, limits.names(), monitor));
      }
      BoundModel bound =
          new BoundModel(
              table,
              widened,
              variables,
              AreasTable.added(limits.among(variables), inputs, variables, monitor));
      Asked.ofPlaces(bound, asked(table, inputs, places), monitor);
      return bound;
    } catch (BadInputException fault) {
      model.close();
      throw fault;
    }
  }

  private static void checkTables(
      ModelTable model,
      Variables variables,
      Inputs inputs,
      List<Table> places,
      List<String> limited,
      Monitor monitor) {
    if (!model.responses().isEmpty() && Names.indexOf(variables, Responses.VARIABLE) < 0) {
      throw new BadInputException(
          model.place(),
          "it has responses, but reads no variable \"response\" that picks one. Fit the emulator to runs with such a column, or remove responses.");
    }
    List<String> read =
        Stream.concat(
                variables.stream(), FormulaKind.recorded(model).stream().map(Recorded::column))
            .toList();
    Optional<ConditionsTable> conditions = ConditionsTable.in(inputs, model);
    for (Table each : asked(model, inputs, places)) {
      RowSettings.check(each, variables);
      NoiseChecks.checkRowSettings(model.noise(), each, variables);
    }
    withMeasurements(inputs, places)
        .forEach(each -> IgnoredColumns.warnOfInstructions(each, read, monitor));
    conditions.ifPresent(
        table -> {
          table.requireApart(places, limited, variables);
          table.warnOfIgnored(read, monitor);
        });
  }

  /**
   * The variables that need no column in a design: the conditions, the response and the history.
   */
  private static List<String> open(ModelTable model, Optional<ConditionsTable> conditions) {
    List<String> open =
        new ArrayList<>(offer(model, conditions.map(ConditionsTable::places).stream().toList()));
    if (!model.responses().isEmpty()) {
      open.add(Responses.VARIABLE);
    }
    if (!FormulaKind.recorded(model).isEmpty()) {
      open.add(Histories.VARIABLE);
    }
    return open;
  }

  /** All tables that say where the model is read. */
  static List<Table> asked(ModelTable model, Inputs inputs, List<Table> places) {
    return Stream.concat(
            withMeasurements(inputs, places).stream(),
            ConditionsTable.in(inputs, model).map(ConditionsTable::places).stream())
        .toList();
  }

  /**
   * The model that plays the real world. Its rows mean the same as those of a model that is opened
   * on the same tables.
   */
  public static BoundModel truth(
      ModelTable truth, Inputs inputs, List<Table> places, Monitor monitor) {
    Optional<ModelTable> stated =
        inputs.find(Ports.MODEL).map(table -> ModelTable.readTruth(table, Monitor.SILENT));
    Optional<TimeSettings> model = stated.map(ModelTable::time);
    model.ifPresent(truth.time()::requireSameAs);
    Codings codings = codings(stated.orElse(truth), inputs, places, model.orElse(truth.time()));
    stated.ifPresent(other -> requireSameRuns(truth, other));
    Optional<ConditionsTable> conditions = ConditionsTable.in(inputs, truth);
    Variables offered =
        codings.of(
            distinct(
                Stream.concat(offer(truth, places).stream(), open(truth, conditions).stream())),
            truth.categories(),
            name -> false);
    HistoryTables.check(truth, inputs, places, monitor);
    truth.advise(List.of(), offered, monitor);
    List<String> sharedBy = NoiseChecks.sharedBy(truth, offered);
    ForwardModel own = truth.create(List.of(), offered, Map.of());
    ForwardModel world = WidenedModel.of(own, sharedBy);
    Variables variables =
        codings.of(
            world.variables(),
            withGroups(truth.categories(), truth, own.variables()),
            name -> false);
    BoundModel bound = new BoundModel(truth, world, variables, Limits.NONE);
    if (model.isEmpty()) {
      truth.time().explain(variables.named(own.variables()), monitor);
      conditions.ifPresent(table -> table.requireApart(places, List.of(), variables));
      places.forEach(each -> RowSettings.check(each, bound.variables));
      places.forEach(each -> NoiseChecks.checkRowSettings(truth.noise(), each, bound.variables));
    }
    Asked.ofPlaces(bound, places, monitor);
    return bound;
  }

  private static void requireSameRuns(ModelTable truth, ModelTable model) {
    if (!FormulaKind.recorded(truth).isEmpty() || !FormulaKind.recorded(model).isEmpty()) {
      throw new BadInputException(
          model.place(),
          "a campaign has no log and no dosing records. Write the course in the formula, with stepwise(...), linear(...) or dose(...).");
    }
    if (!truth.responses().equals(model.responses())) {
      throw new BadInputException(
          truth.place(),
          "its responses ("
              + Names.list(truth.responses().names())
              + ") must be the model's ("
              + Names.list(model.responses().names())
              + "), in the same order. If only one of the two is an external model, use a column of your own in place of responses.");
    }
  }

  /** The columns of some tables that a model may read as design variables. */
  public static List<String> offer(ModelTable model, List<Table> places) {
    return distinct(
        places.stream().flatMap(table -> model.offer(table, DesignTable::isBookkeeping).stream()));
  }

  /** The variables that gradients are taken by: the limited ones, or else the PDE's x and y. */
  public int[] slopeVariables() {
    return limits.isEmpty()
        ? table.kind().usualSlopeVariables()
        : Limit.variables(limits.only(limit -> limit.spread() != Limit.Spread.WORDS));
  }

  /** The names of the {@link #slopeVariables}. */
  public List<String> slopeNames() {
    return Arrays.stream(slopeVariables()).mapToObj(model.variables()::get).toList();
  }

  @Override
  public void close() {
    model.close();
  }

  /** The categories, and the variables such as a plate that only say who shares an error. */
  private static List<String> withGroups(
      List<String> categories, ModelTable table, List<String> read) {
    Stream<String> groups =
        table.noise().parts().stream()
            .map(Noise::sharedBy)
            .flatMap(
                by ->
                    Arrays.stream(
                            Vectors.indices(by.names().size(), index -> by.lengths()[index] == 0))
                        .mapToObj(by.names()::get))
            .filter(name -> Names.indexOf(read, name) < 0);
    return Stream.concat(categories.stream(), groups).toList();
  }

  private static Codings codings(
      ModelTable model, Inputs inputs, List<Table> places, TimeSettings time) {
    List<Table> tables = asked(model, inputs, places);
    List<Recorded> recorded = FormulaKind.recorded(model);
    // Rows without a reading have times too.
    Stream<Table> times =
        HistoryTables.among(inputs, recorded).stream()
            .map(table -> Table.of(table.name(), List.of(table.require(OdeClock.TIME))));
    Codings codings =
        new Codings(Stream.concat(tables.stream(), times).toList(), inputs.find(Ports.LIMITS), time)
            .underConditions(
                ConditionsTable.in(inputs, model)
                    .map(table -> table.places().columnNames())
                    .orElse(List.of()));
    if (!model.responses().isEmpty()) {
      codings = codings.with(Responses.VARIABLE, model.responses());
    }
    if (!recorded.isEmpty()) {
      Coding clock =
          codings.of(List.of(OdeClock.TIME), List.of(), name -> false).coding(OdeClock.TIME);
      codings = codings.with(Histories.VARIABLE, HistoryTables.read(model, inputs, clock));
    }
    return ModelWords.settle(
        codings,
        model,
        distinct(Stream.concat(offer(model, tables).stream(), codings.limited().stream())));
  }

  static List<Table> withMeasurements(Inputs inputs, List<Table> places) {
    return Stream.concat(places.stream(), inputs.find(Ports.MEASUREMENTS).stream())
        .distinct()
        .toList();
  }

  private static List<String> distinct(Stream<String> names) {
    Set<String> seen = new HashSet<>();
    return names.filter(name -> seen.add(Names.key(name))).toList();
  }
}
