package org.bed.knime.core.step.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.observation.Provenance;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.MeasurementsTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Entries;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/**
 * Lets a step take its readings from any columns of the measurements, which may have gaps. The step
 * gets one reading in each row, and the outputs that repeat the measurements get the user's layout.
 */
public final class MeasuredColumn implements Step {
  private static final Setting MEASURED =
      Setting.text(
          "measured",
          DesignTable.VALUE,
          "The column of the measurements that holds the readings, or a list of columns that are replicates.");
  private static final String PORT = Ports.MEASUREMENTS.name();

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
    Optional<MeasurementsTable> given =
        read(
            Optional.ofNullable(inputs.get(PORT)).map(specs -> Tables.empty(PORT, specs)),
            settings);
    Map<String, List<ColumnSpec>> inner = new HashMap<>(inputs);
    given.ifPresent(table -> inner.put(PORT, table.readings().specs()));
    Map<String, List<ColumnSpec>> outputs = new HashMap<>(step.configure(inner, settings));
    outputs.replaceAll(
        (port, specs) -> restored(Tables.empty(port, specs), given, settings).specs());
    return outputs;
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Optional<MeasurementsTable> given = read(inputs.given(Ports.MEASUREMENTS), settings);
    Map<String, Table> tables = new HashMap<>();
    info.inputs().forEach(port -> inputs.given(port).ifPresent(it -> tables.put(port.name(), it)));
    given.ifPresent(
        table -> {
          table.warnOfGaps(info.inputs().contains(Ports.MEASUREMENTS), monitor);
          tables.putAll(table.inputs());
        });
    StepResult result = step.run(Inputs.of(tables), settings, monitor);
    return new StepResult(
        result.answer() + given.map(table -> sentence(table.source())).orElse(""),
        result.tables().stream().map(table -> restored(table, given, settings)).toList(),
        result.pictures());
  }

  private static Optional<MeasurementsTable> read(Optional<Table> given, Settings settings) {
    return given
        .filter(table -> !table.columns().isEmpty())
        .map(table -> MeasurementsTable.of(table, settings.text(MEASURED)));
  }

  private static Table restored(
      Table output, Optional<MeasurementsTable> given, Settings settings) {
    if (output.name().equals(Ports.FIT.name())) {
      return given.map(table -> table.fit(output)).orElse(output);
    }
    if (!output.name().equals(PORT)) {
      return output;
    }
    String first =
        Entries.split(settings.text(MEASURED)).stream().findFirst().orElse(DesignTable.VALUE);
    return given
        .map(table -> table.continued(output))
        .orElseGet(() -> MeasurementsTable.traded(output, first));
  }

  /** Names the columns, unless there is nothing to mistake. */
  private static String sentence(Provenance source) {
    List<String> names = source.measured();
    if (source.rows().length == 0
        || (names.size() == 1 && Names.same(names.get(0), DesignTable.VALUE))) {
      return "";
    }
    return "\nThe measurements were read from the column"
        + (names.size() == 1 ? " " : "s ")
        + Names.list(names)
        + ".";
  }
}
