package org.bed.knime.core.step.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Writes a model table from settings. */
public final class ModelStep implements Step {
  private static final Port MODEL =
      Port.of("model", "The model as a table of settings and values, for every step that runs it.");
  private static final Pattern WEIGHT = Pattern.compile("w\\d+");

  private final ModelKind kind;
  private final StepInfo info;

  private ModelStep(ModelKind kind, String title, String description) {
    this.kind = kind;
    this.info =
        new StepInfo(
            kind.name() + "-model",
            title,
            description,
            List.of(),
            List.of(MODEL),
            List.of(),
            ModelTable.settingsOf(kind));
  }

  /** One step for each kind of model. */
  public static List<Step> all() {
    return List.of(
        new ModelStep(
            new PdeKind(),
            "PDE Model",
            "Describes a substance that is released at a source, spreads, and drifts with the"
                + " wind."),
        new ModelStep(
            new FormulaKind(), "Formula Model", "Describes what a sensor reads by a formula."),
        new ModelStep(
            new ExternalKind(),
            "External Model",
            "Describes your own simulator, reached through a UM-Bridge server."));
  }

  @Override
  public StepInfo info() {
    return info;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    return Map.of(MODEL.name(), table(settings).specs());
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Table table = table(settings);
    return new StepResult(
        "The " + kind.name() + " model is described by " + table.rowCount() + " settings.",
        List.of(table),
        Map.of());
  }

  /** Defaults are written too, so that a stored table never depends on them. */
  private Table table(Settings settings) {
    kind.check(settings, "settings");
    NoiseSettings.read(settings, "settings");
    boolean network =
        info.settings().stream()
            .anyMatch(
                each ->
                    each.choices().contains("network") && settings.text(each).equals("network"));
    Map<String, String> rows = new LinkedHashMap<>();
    for (Setting setting : info.settings()) {
      if (!settings.text(setting).isEmpty()
          && (network || !WEIGHT.matcher(setting.key()).matches())) {
        rows.put(setting.key(), settings.text(setting));
      }
    }
    return ModelRows.write(kind, rows);
  }
}
