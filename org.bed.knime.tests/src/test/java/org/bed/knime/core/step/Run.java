package org.bed.knime.core.step;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** One run of a step on tables that are written inline, with "|" between their rows. */
public final class Run {
  private final String command;
  private final Map<String, Table> tables = new HashMap<>();
  private final Map<String, String> settings = new HashMap<>();
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private int threads = 2;

  private Run(String command) {
    this.command = command;
  }

  public static Run of(String command) {
    return new Run(command);
  }

  public Run formula(String formula, double noiseSd) {
    return formula(formula, noiseSd, 0);
  }

  public Run formula(String formula, double noiseSd, double noiseRelative) {
    return table("model", formulaTable(formula, noiseSd, noiseRelative));
  }

  public Run truth(String formula, double noiseSd) {
    return table("truth", formulaTable(formula, noiseSd, 0));
  }

  public Run priors(String rows) {
    return table("priors", "parameter,distribution,mean,sd,lower,upper,role|" + rows);
  }

  public Run limits(String rows) {
    return table("limits", "variable,lower,upper,max_move,min_gap|" + rows);
  }

  public Run table(String port, String text) {
    return table(port, tableOf(port, text));
  }

  public static Table tableOf(String port, String text) {
    List<String[]> lines =
        Arrays.stream(text.split("\\|")).map(line -> line.split(",", -1)).toList();
    List<Column> columns = new ArrayList<>();
    for (String name : lines.get(0)) {
      int at = columns.size();
      List<String> cells =
          lines.stream().skip(1).map(line -> at < line.length ? line[at] : "").toList();
      boolean numeric =
          cells.stream().allMatch(cell -> cell.isEmpty() || !Double.isNaN(Numbers.parse(cell)));
      columns.add(
          numeric
              ? Column.numbers(name, cells.stream().mapToDouble(Numbers::parse).toArray())
              : Column.texts(name, cells));
    }
    return Table.of(port, columns);
  }

  public Run table(String port, Table table) {
    tables.put(port, table);
    return this;
  }

  public Run set(String key, Object value) {
    settings.put(key, value.toString());
    return this;
  }

  public Run samples(int outer, int inner) {
    return set("outer", outer).set("inner", inner);
  }

  public Run threads(int count) {
    threads = count;
    return this;
  }

  /** Runs the step, and checks that it kept what it foretold of its outputs. */
  public StepResult result() {
    Step step = Steps.named(command);
    Settings checked = Settings.of(step.info().settings(), settings);
    Map<String, List<ColumnSpec>> specs = new HashMap<>();
    tables.forEach((port, table) -> specs.put(port, table.specs()));
    Map<String, List<ColumnSpec>> foretold = step.configure(specs, checked);
    warnings.clear();
    StepResult result =
        step.run(
            Inputs.of(tables),
            checked,
            new Monitor() {
              @Override
              public void warn(String message) {
                warnings.add(message);
              }

              @Override
              public int threads() {
                return threads;
              }
            });
    foretold.forEach((port, columns) -> assertEquals(columns, result.table(port).specs(), port));
    assertEquals(
        step.info().outputs().stream().map(Port::name).toList(),
        result.tables().stream().map(Table::name).toList());
    return result;
  }

  public Table output(String port) {
    return result().table(port);
  }

  /** The tables that have been given. */
  public Inputs inputs() {
    return Inputs.of(tables);
  }

  /** The warnings of the last run. */
  public String warnings() {
    return String.join("\n", warnings);
  }

  public void assertWarned(String words) {
    assertTrue(warnings().contains(words), "\"" + words + "\" is not in: " + warnings());
  }

  public void assertRefused(String... words) {
    String message = assertThrows(BadInputException.class, this::result).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), "\"" + word + "\" is not in: " + message);
    }
  }

  /** Checks that the information is reliable, sharp to 0.05 nats, and within 4 standard errors. */
  public static void assertEig(double expected, StepResult result) {
    Table estimate = result.table("estimate");
    double error = estimate.numbers("std_error")[0];
    assertEquals(expected, estimate.numbers("eig")[0], 4 * error + 1e-9);
    assertTrue(error < 0.05, "standard error " + error);
    assertEquals("true", estimate.require("reliable").text(0));
  }

  /** Checks one component of the gradient likewise, which must be sharp to a tenth or to 0.1. */
  public static void assertGradient(double expected, int row, StepResult result) {
    Table gradient = result.table("gradient");
    double error = gradient.numbers("std_error")[row];
    assertEquals(expected, gradient.numbers("gradient")[row], 4 * error + 1e-6);
    assertTrue(error < 0.1 * Math.max(1, Math.abs(expected)), "standard error " + error);
  }

  /** Every cell of every output, as text. */
  public static List<String> cells(StepResult result) {
    return result.tables().stream()
        .flatMap(table -> table.columns().stream())
        .flatMap(column -> IntStream.range(0, column.size()).mapToObj(column::text))
        .toList();
  }

  private static Table formulaTable(String formula, double noiseSd, double noiseRelative) {
    return Table.of(
        "model",
        List.of(
            Column.texts("setting", List.of("kind", "formula", "noise_sd", "noise_relative")),
            Column.texts("value", List.of("formula", formula, "" + noiseSd, "" + noiseRelative))));
  }
}
