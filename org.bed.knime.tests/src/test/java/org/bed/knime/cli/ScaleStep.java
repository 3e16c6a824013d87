package org.bed.knime.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/**
 * A step that multiplies a column, for testing the command line apart from the numerics.
 *
 * @param during what else it does while it runs
 * @param picture its one picture
 */
record ScaleStep(Consumer<Monitor> during, Picture picture) implements Step {
  private static final Port DESIGN = Port.of("design", "The points.");
  private static final Port LIMITS = Port.of("limits", "Only counted.").asOptional();
  private static final Setting FACTOR = Setting.number("step_size", 2, "100% of the factor.");
  private static final Setting NOTE = Setting.text("note", "", "Repeated in the answer.");

  ScaleStep() {
    this(monitor -> {}, () -> new byte[] {1, 2, 3});
  }

  @Override
  public StepInfo info() {
    return new StepInfo(
        "scale-points",
        "Scale Points",
        "Multiplies x by 200%.",
        List.of(DESIGN, LIMITS),
        List.of(DESIGN),
        List.of(Port.of("chart", "95% of the points.")),
        List.of(FACTOR, NOTE));
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    return Map.of();
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    during.accept(monitor);
    Table design = inputs.get(DESIGN);
    double[] scaled =
        Arrays.stream(design.numbers("x")).map(x -> x * settings.number(FACTOR)).toArray();
    return new StepResult(
        "Limits: "
            + inputs.find(LIMITS).map(Table::rowCount).orElse(0)
            + ". "
            + settings.text(NOTE),
        List.of(design.with(List.of(Column.numbers("x", scaled)))),
        Map.of("chart", picture));
  }
}
