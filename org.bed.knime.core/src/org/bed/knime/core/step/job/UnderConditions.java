package org.bed.knime.core.step.job;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.RunSettings;
import org.bed.knime.core.step.study.ConditionsTable;
import org.bed.knime.core.step.study.HistoryTables;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.table.ColumnSpec;

/**
 * Gives a step that plans or simulates readings the table {@code conditions}, and the setting that
 * cuts it into scenarios.
 */
public final class UnderConditions implements Step {
  private static final List<String> JOBS =
      List.of("design", "eig", "map", "campaign", "simulate-measurement");
  private static final List<String> METHOD = List.of("forward-model", "forward-pde");

  private final Step step;
  private final StepInfo info;

  private UnderConditions(Step step) {
    StepInfo own = step.info();
    this.step = step;
    this.info =
        new StepInfo(
            own.command(),
            own.title(),
            own.description(),
            Stream.concat(own.inputs().stream(), Stream.of(Ports.CONDITIONS)).toList(),
            own.outputs(),
            own.pictures(),
            JOBS.contains(own.command())
                ? Stream.concat(own.settings().stream(), Stream.of(RunSettings.EPISODE)).toList()
                : own.settings());
  }

  /** The step with the table, if it has a use for it. */
  public static Step offeredBy(Step step) {
    String command = step.info().command();
    return JOBS.contains(command) || METHOD.contains(command) ? new UnderConditions(step) : step;
  }

  @Override
  public StepInfo info() {
    return info;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    return step.configure(inputs, settings);
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    int episode = settings.integer(RunSettings.EPISODE);
    if (episode > 0 && inputs.find(Ports.CONDITIONS).isEmpty()) {
      throw new BadInputException(
          "settings",
          "episode cuts the table conditions into scenarios, and there is none. Give one, or set episode to 0.");
    }
    Inputs read =
        HistoryTables.withoutDoses(
            inputs, inputs.find(Ports.MODEL).map(ModelTable::recordedBy).orElse(List.of()));
    return step.run(episode > 0 ? ConditionsTable.cut(read, episode) : read, settings, monitor);
  }
}
