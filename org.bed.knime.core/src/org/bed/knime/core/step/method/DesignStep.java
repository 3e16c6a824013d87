package org.bed.knime.core.step.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.design.search.Adam;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.model.TimeSettings;
import org.bed.knime.core.step.study.Codings;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.LimitsTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** One projected Adam step. The optimiser's memory travels in the design's own columns. */
public final class DesignStep implements Step {
  private static final Port MOVED =
      Port.of(
          "design",
          "The design after the step, with the optimiser's memory in further columns. Feed it back"
              + " in for the next step.");
  private static final Setting STEP_SIZE =
      Setting.number(
              "step_size",
              0.05,
              "The length of the first step, as a share of each variable's range.")
          .between(0, 1)
          .positive();
  private static final Setting DECAY =
      Setting.number("decay", 0.93, "The length of each step as a share of the one before.")
          .between(0, 1)
          .positive();
  private static final String START = "start";
  private static final String MOMENTUM = "momentum";
  private static final String ENERGY = "energy";
  private static final StepInfo INFO =
      new StepInfo(
          "design-step",
          "Design Step",
          "Moves the planned measurements one step towards more information, within the limits.",
          List.of(Ports.DESIGN, Ports.GRADIENT, Ports.LIMITS),
          List.of(MOVED),
          List.of(),
          List.of(STEP_SIZE, DECAY));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Ports.withoutRows(inputs);
    return Map.of();
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Table table = inputs.get(Ports.DESIGN);
    // A step is a share of each range, so the unit in which the model counts time does not matter.
    Codings codings =
        new Codings(List.of(table), Optional.of(inputs.get(Ports.LIMITS)), TimeSettings.USUAL);
    Variables written = codings.of(codings.limited(), List.of(), name -> false);
    LimitsTable given = LimitsTable.read(codings, written, table.columnNames(), monitor);
    Variables names =
        written.named(
            given.among(written.named(table.columnNames())).stream().map(Limit::name).toList());
    Limits limits = LimitsTable.searchable(given.among(names));
    Design design = DesignTable.read(table, names);
    Design anchor =
        DesignTable.read(
            table,
            names.renamed(name -> table.find(column(START, name)).map(Column::name).orElse(name)));
    double[] energy = memory(table, ENERGY, names);
    Arrays.setAll(energy, component -> Math.abs(energy[component]));
    int taken =
        table.find(DesignTable.STEPS_TAKEN).isPresent()
            ? (int) Vectors.clamp(table.numbers(DesignTable.STEPS_TAKEN)[0], 0, 1e9)
            : 0;
    double share = settings.number(STEP_SIZE) * Math.pow(settings.number(DECAY), taken);
    Adam after =
        new Adam(design, memory(table, MOMENTUM, names), energy, taken)
            .step(
                gradient(inputs.get(Ports.GRADIENT), design.size(), names),
                share,
                new Region(limits, anchor));

    int[] all = Vectors.indices(names.size());
    List<Column> columns = new ArrayList<>(DesignTable.columns(after.design(), names, all));
    columns.add(
        Column.integers(
            DesignTable.STEPS_TAKEN,
            IntStream.range(0, design.size()).map(row -> after.steps()).toArray()));
    columns.addAll(DesignTable.columns(anchor, names.renamed(name -> column(START, name)), all));
    for (int variable : all) {
      int[] components =
          IntStream.range(0, design.size()).map(row -> row * names.size() + variable).toArray();
      columns.add(
          Column.numbers(
              column(MOMENTUM, names.get(variable)), Vectors.select(after.momentum(), components)));
      columns.add(
          Column.numbers(
              column(ENERGY, names.get(variable)), Vectors.select(after.energy(), components)));
    }
    return new StepResult(
        "After step "
            + after.steps()
            + ", "
            + (design.size() == 1 ? "the" : "the first")
            + " measurement is at "
            + DesignTable.describe(after.design().row(0), names, all)
            + ".",
        List.of(table.with(columns)),
        Map.of());
  }

  private static String column(String quantity, String variable) {
    return quantity + "[" + Names.trim(variable) + "]";
  }

  /** By component; zero before the first step. */
  private static double[] memory(Table table, String quantity, List<String> names) {
    double[] memory = new double[table.rowCount() * names.size()];
    for (int variable = 0; variable < names.size(); variable++) {
      String column = column(quantity, names.get(variable));
      double[] values = table.find(column).isPresent() ? table.numbers(column) : new double[0];
      for (int row = 0; row < values.length; row++) {
        memory[row * names.size() + variable] = values[row];
      }
    }
    return memory;
  }

  private static double[] gradient(Table table, int rows, List<String> names) {
    double[] measurements = table.numbers("measurement");
    Column variables = table.require("variable");
    double[] values = table.numbers("gradient");
    double[] gradient = new double[rows * names.size()];
    Arrays.fill(gradient, Double.NaN);
    for (int row = 0; row < values.length; row++) {
      double measurement = measurements[row];
      if (measurement < 1 || measurement > rows || measurement != Math.rint(measurement)) {
        throw new BadInputException(
            table.place(row),
            "measurement must be a row of the design, from 1 to "
                + rows
                + ", but is "
                + Numbers.brief(measurement)
                + ". Give the design that the gradient was taken at.");
      }
      int variable = Names.indexOf(names, variables.text(row));
      if (variable >= 0) {
        int component = ((int) measurement - 1) * names.size() + variable;
        if (!Double.isNaN(gradient[component])) {
          throw new BadInputException(
              table.place(row),
              "this measurement and variable are listed twice. Give the gradient of one design.");
        }
        gradient[component] = Vectors.clamp(values[row], -1e50, 1e50);
      }
    }
    for (int component = 0; component < gradient.length; component++) {
      if (Double.isNaN(gradient[component])) {
        throw new BadInputException(
            table.name(),
            "there is no row for "
                + names.get(component % names.size())
                + " of measurement "
                + (component / names.size() + 1)
                + ". Give the same limits and design to the model's runs and to this step.");
      }
    }
    return gradient;
  }
}
