package org.bed.knime.core.step.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.campaign.Truth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.step.study.ConditionsTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.HistoryTables;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.RowSettings;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Takes noisy measurements of a model that plays the real world. */
public final class SimulateMeasurement implements Step {
  private static final Port TAKEN =
      Port.of(
          "measurements",
          "Any earlier measurements, followed by the design's rows with their values.");
  private static final StepInfo INFO =
      new StepInfo(
          "simulate-measurement",
          "Simulate Measurement",
          "Takes the planned measurements in a simulated world, to rehearse an experiment.",
          List.of(Ports.TRUTH, Ports.DESIGN, Ports.MEASUREMENTS.asOptional()),
          List.of(TAKEN),
          List.of(),
          List.of(Estimator.SEED));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Inputs empty = Ports.withoutRows(inputs);
    Optional<Table> design = empty.given(Ports.DESIGN);
    Optional<Boolean> limited =
        inputs.getOrDefault(Ports.TRUTH.name(), List.of()).stream()
            .flatMap(
                column ->
                    column.origin() instanceof Outline truth
                        ? Stream.of(truth.limited())
                        : Stream.empty())
            .findFirst();
    if (design.isEmpty()
        || inputs.containsKey(Ports.CONDITIONS.name())
        || (limited.isEmpty() && !hasLimits(design.get()))) {
      return Map.of();
    }
    Column values =
        DesignTable.readings(
            DesignTable.VALUE, Measurements.NONE, limited.orElse(false) || hasLimits(design.get()));
    return Ports.specs(List.of(taken(empty, design.get(), values)));
  }

  /**
   * What a front end knows of the truth before it has its cells. As the origin of one of the
   * truth's columns, it lets {@link #configure} tell whether the readings are numbers or text.
   *
   * @param limited whether the truth has a detection limit
   */
  public record Outline(boolean limited) {}

  private static boolean hasLimits(Table design) {
    return design.find(NoiseNumber.DETECTION_LIMIT.key()).isPresent();
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    ModelTable truth = ModelTable.readTruth(inputs.get(Ports.TRUTH), monitor);
    Table table = inputs.get(Ports.DESIGN);
    try (BoundModel world = BoundModel.truth(truth, inputs, List.of(table), monitor)) {
      // In a loop, the seed stays the same while the earlier measurements grow.
      Seed seed =
          Estimator.seed(settings)
              .child(inputs.find(Ports.MEASUREMENTS).map(Table::rowCount).orElse(0));
      // Earlier measurements need hold the truth's variables only if they share its error.
      Measurements before =
          inputs
              .find(Ports.MEASUREMENTS)
              .filter(
                  given ->
                      truth.noise().parts().stream()
                              .anyMatch(part -> part.get(NoiseNumber.SHARED_SD) > 0)
                          && given.rowCount() > 0)
              .map(given -> DesignTable.measurements(given, world.variables()))
              .orElse(Measurements.NONE);
      ReadingPlan plan = ConditionsTable.plan(inputs, world, monitor);
      Design runs = DesignTable.read(table, world.variables());
      Study.checkSize(plan, runs);
      RunReadings readings =
          plan.under(plan.scenarioAt(seed.child("scenario").random().nextDouble())).readings(runs);
      if (inputs
          .find(Ports.CONDITIONS)
          .filter(given -> HistoryTables.holdsHistory(given, FormulaKind.recorded(truth)))
          .isPresent()) {
        throw new BadInputException(
            Ports.CONDITIONS.name(),
            "simulated measurements would lose the log or the doses that are here. Give the table run_sheet as the design, and leave conditions out.");
      }
      Measurements read =
          new Truth(world.model(), truth.noise()).measure(readings.design(), before, seed, monitor);
      Column values =
          DesignTable.readings(
              DesignTable.VALUE, read, truth.noise().isLimited() || hasLimits(table));
      return new StepResult(
          "The simulated instrument read "
              + Names.list(
                  IntStream.range(0, read.size())
                      .mapToObj(
                          row ->
                              read.sides()[row] == 0
                                  ? Numbers.brief(read.values()[row])
                                  : values.text(row))
                      .toList())
              + ".",
          List.of(
              taken(
                  inputs,
                  plan.isPlain() ? table : spelledOut(table, readings, world, inputs),
                  values)),
          Map.of());
    }
  }

  /** A row for each reading, with its run's cells and what the run left open. */
  private static Table spelledOut(
      Table design, RunReadings readings, BoundModel world, Inputs inputs) {
    Variables variables = world.variables();
    Table rows = design.select(readings.runs());
    // A run sheet has an empty column for each response.
    for (String name : world.table().responses().names()) {
      rows = Tables.without(rows, name);
    }
    return rows.with(
            DesignTable.columns(
                readings.design(),
                variables,
                Vectors.indices(variables.size(), each -> variables.isOpen(variables.get(each)))))
        .with(
            inputs.find(Ports.CONDITIONS).isPresent()
                ? RowSettings.columns(readings.design(), variables)
                : List.of());
  }

  private static Table taken(Inputs inputs, Table design, Column values) {
    Table added = design.with(List.of(values));
    return inputs
        .given(Ports.MEASUREMENTS)
        .map(earlier -> Tables.concat(earlier, added))
        .orElse(added)
        .named(TAKEN.name());
  }
}
