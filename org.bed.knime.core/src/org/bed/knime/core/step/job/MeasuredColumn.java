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
import org.bed.knime.core.step.model.ModelTable;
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
          "The column of the measurements that holds the readings, or a list of columns that are replicates or responses.");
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

  private record KnownResponses(List<String> names) {}

  /**
   * The columns that a step is configured with, where the model is known to have these responses.
   */
  public static Map<String, List<ColumnSpec>> knowing(
      Map<String, List<ColumnSpec>> inputs, List<String> responses) {
    Map<String, List<ColumnSpec>> known = new HashMap<>(inputs);
    known.computeIfPresent(
        Ports.MODEL.name(),
        (port, columns) ->
            columns.stream()
                .map(
                    column ->
                        new ColumnSpec(column.name(), column.type(), new KnownResponses(responses)))
                .toList());
    return known;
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
    Optional<List<String>> responses =
        inputs.getOrDefault(Ports.MODEL.name(), List.of()).stream()
            .flatMap(
                column ->
                    column.origin() instanceof KnownResponses known
                        ? Stream.of(known.names())
                        : Stream.empty())
            .findFirst();
    Optional<Table> empty =
        Optional.ofNullable(inputs.get(PORT)).map(specs -> Tables.empty(PORT, specs));
    if (responses.isEmpty()
        && Names.same(settings.text(MEASURED), DesignTable.VALUE)
        && empty
            .filter(table -> !table.columns().isEmpty() && table.find(DesignTable.VALUE).isEmpty())
            .isPresent()) {
      // Only the model's cells can tell whether the columns are responses.
      Map<String, List<ColumnSpec>> others = new HashMap<>(inputs);
      others.remove(PORT);
      Map<String, List<ColumnSpec>> outputs = new HashMap<>(step.configure(others, settings));
      outputs.keySet().removeAll(List.of(PORT, Ports.FIT.name()));
      return outputs;
    }
    Optional<MeasurementsTable> given = read(empty, settings, responses.orElse(List.of()));
    Map<String, List<ColumnSpec>> inner = new HashMap<>(inputs);
    given.ifPresent(table -> inner.put(PORT, table.readings().specs()));
    Map<String, List<ColumnSpec>> outputs = new HashMap<>(step.configure(inner, settings));
    outputs.replaceAll(
        (port, specs) -> restored(Tables.empty(port, specs), given, settings).specs());
    return outputs;
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Optional<Table> model =
        inputs
            .find(Ports.MODEL)
            .or(() -> inputs.find(Ports.TRUTH))
            .filter(any -> inputs.given(Ports.MEASUREMENTS).isPresent());
    Optional<MeasurementsTable> given =
        read(
            inputs.given(Ports.MEASUREMENTS),
            settings,
            model.map(table -> ModelTable.responsesOf(table).names()).orElse(List.of()));
    boolean logged = model.filter(table -> !ModelTable.recordedBy(table).isEmpty()).isPresent();
    Map<String, Table> tables = new HashMap<>();
    info.inputs().forEach(port -> inputs.given(port).ifPresent(it -> tables.put(port.name(), it)));
    given.ifPresent(
        table -> {
          table.warnOfGaps(
              info.inputs().contains(Ports.MEASUREMENTS), logged || table.isWide(), monitor);
          tables.putAll(table.inputs());
        });
    StepResult result = step.run(Inputs.of(tables), settings, monitor);
    return new StepResult(
        result.answer() + given.map(table -> sentence(table.source())).orElse(""),
        result.tables().stream().map(table -> restored(table, given, settings)).toList(),
        result.pictures());
  }

  private static Optional<MeasurementsTable> read(
      Optional<Table> given, Settings settings, List<String> responses) {
    return given
        .filter(table -> !table.columns().isEmpty())
        .map(table -> MeasurementsTable.of(table, settings.text(MEASURED), responses));
  }

  private static Table restored(
      Table output, Optional<MeasurementsTable> given, Settings settings) {
    if (output.name().equals(Ports.FIT.name())) {
      return given.map(table -> table.fit(output)).orElse(output);
    }
    if (output.name().equals(RunSheet.PORT.name())) {
      return given
          .filter(table -> table.responses().isEmpty())
          .map(table -> MeasurementsTable.traded(output, table.source().measured().get(0)))
          .orElse(output);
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
