package org.bed.knime.core.step.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/**
 * Lets a step take its readings from any column of the measurements. That column and {@code value}
 * trade names on the way in, and trade back in the outputs that repeat the measurements.
 */
public final class MeasuredColumn implements Step {
  private static final Setting MEASURED =
      Setting.text(
          "measured", DesignTable.VALUE, "The column of the measurements that holds the readings.");
  private static final String PORT = Ports.MEASUREMENTS.name();
  private static final List<String> REPEATING = List.of(PORT, Ports.FIT.name());

  private final Step step;
  private final StepInfo info;

  private MeasuredColumn(Step step) {
    StepInfo own = step.info();
    this.step = step;
    this.info =
        new StepInfo(
            own.command(),
            own.title(),
            own.description(),
            own.inputs(),
            own.outputs(),
            own.pictures(),
            Stream.concat(own.settings().stream(), Stream.of(MEASURED)).toList());
  }

  /** The step with the setting, if it reads measurements. */
  public static Step offeredBy(Step step) {
    return step.info().inputs().stream().anyMatch(port -> port.name().equals(PORT))
        ? new MeasuredColumn(step)
        : step;
  }

  @Override
  public StepInfo info() {
    return info;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    String name = name(settings);
    Map<String, List<ColumnSpec>> traded = new HashMap<>(inputs);
    traded.computeIfPresent(
        PORT, (port, specs) -> trade(checked(Tables.empty(port, specs), name), name).specs());
    Map<String, List<ColumnSpec>> outputs = new HashMap<>(step.configure(traded, settings));
    for (String repeating : REPEATING) {
      outputs.computeIfPresent(
          repeating, (port, specs) -> trade(Tables.empty(port, specs), name).specs());
    }
    return outputs;
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    String name = name(settings);
    Map<String, Table> tables = new HashMap<>();
    info.inputs().forEach(port -> inputs.given(port).ifPresent(it -> tables.put(port.name(), it)));
    tables.computeIfPresent(PORT, (port, table) -> trade(checked(table, name), name));
    StepResult result = step.run(Inputs.of(tables), settings, monitor);
    return new StepResult(
        result.answer(),
        result.tables().stream()
            .map(table -> REPEATING.contains(table.name()) ? trade(table, name) : table)
            .toList(),
        result.pictures());
  }

  private static String name(Settings settings) {
    String name = Names.trim(settings.text(MEASURED));
    return name.isEmpty() ? DesignTable.VALUE : name;
  }

  private static Table checked(Table table, String name) {
    if (!table.columns().isEmpty() && table.find(name).isEmpty()) {
      throw new BadInputException(
          table.name(),
          "the column "
              + Names.quote(name)
              + " is missing; the table has "
              + Names.list(table.columnNames())
              + ". Name the column that holds the readings in the setting measured.");
    }
    return table;
  }

  private static Table trade(Table table, String name) {
    return Names.same(name, DesignTable.VALUE)
        ? table
        : Table.of(
            table.name(), table.columns().stream().map(column -> trade(column, name)).toList());
  }

  private static Column trade(Column column, String name) {
    if (Names.same(column.name(), name)) {
      return column.named(DesignTable.VALUE);
    }
    return Names.same(column.name(), DesignTable.VALUE) ? column.named(name) : column;
  }
}
