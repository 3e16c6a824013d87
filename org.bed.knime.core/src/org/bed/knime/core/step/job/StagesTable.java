package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.campaign.Stage;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The record of a campaign, one row for each stage. */
final class StagesTable {
  static final Port PORT =
      Port.of(
          "stages",
          "For each stage: both measurements, the estimates afterwards, the information gained, and"
              + " the cost.");

  private StagesTable() {}

  /** The readings are text if they are limited, which means that one could have been a bound. */
  static Table of(List<Stage> stages, Variables variables, Prior prior, boolean limited) {
    List<Column> columns = new ArrayList<>();
    columns.add(
        Column.integers(DesignTable.STAGE, IntStream.rangeClosed(1, stages.size()).toArray()));
    addMeasurement(columns, stages, variables, 0, "", limited);
    addMeasurement(columns, stages, variables, 1, "_error", limited);
    for (int coordinate : prior.coordinates(Role.PHYSICAL)) {
      String name = prior.parameters().get(coordinate).name();
      columns.add(
          Tables.numbers(name + "_map", stages, stage -> stage.summaries().get(coordinate).mode()));
      columns.add(
          Tables.numbers(name + "_sd", stages, stage -> stage.summaries().get(coordinate).sd()));
    }
    for (int coordinate : prior.coordinates(Role.ERROR)) {
      columns.add(
          Tables.numbers(
              prior.parameters().get(coordinate).name(),
              stages,
              stage -> stage.summaries().get(coordinate).mode()));
    }
    columns.add(Tables.numbers("eig", stages, stage -> stage.eig().eig()));
    columns.add(Tables.numbers("information_gain", stages, Stage::informationGain));
    columns.add(Tables.numbers("model_runs", stages, Stage::modelRuns));
    columns.add(Tables.numbers("pde_solves", stages, Stage::pdeSolves));
    columns.add(Tables.numbers("eig_std_error", stages, stage -> stage.eig().stdError()));
    return Table.of(PORT.name(), distinct(columns));
  }

  private static void addMeasurement(
      List<Column> columns,
      List<Stage> stages,
      Variables variables,
      int row,
      String suffix,
      boolean limited) {
    for (int index = 0; index < variables.size(); index++) {
      int variable = index;
      if (variables.isOpen(variables.get(variable))) {
        continue;
      }
      columns.add(
          DesignTable.column(
              variables.get(variable) + suffix,
              variables.coding(variable),
              cells(stages, row, taken -> taken.design().get(0, variable), Double.NaN)));
    }
    // The many readings of a run are in the history.
    if (variables.stream().anyMatch(variables::isOpen)) {
      return;
    }
    columns.add(
        DesignTable.readings(
            DesignTable.VALUE + suffix,
            cells(stages, row, taken -> taken.values()[0], Double.NaN),
            cells(stages, row, taken -> taken.sides()[0], 0),
            limited));
  }

  /** One number for each stage, from those that took a measurement with this row. */
  private static double[] cells(
      List<Stage> stages, int row, ToDoubleFunction<Measurements> cell, double otherwise) {
    return stages.stream()
        .mapToDouble(
            stage ->
                row * stage.firstReadings() < stage.taken().size()
                    ? cell.applyAsDouble(
                        stage.taken().select(new int[] {row * stage.firstReadings()}))
                    : otherwise)
        .toArray();
  }

  /** The user's names can collide with the table's own, and then the later gets a number. */
  private static List<Column> distinct(List<Column> columns) {
    Set<String> seen = new HashSet<>();
    List<Column> distinct = new ArrayList<>();
    for (Column column : columns) {
      String name = column.name();
      for (int copy = 2; !seen.add(Names.key(name)); copy++) {
        name = column.name() + " (" + copy + ")";
      }
      distinct.add(column.named(name));
    }
    return distinct;
  }
}
