package org.bed.knime.core.step.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Writes a model table from settings, and from the tables that travel inside it. */
public final class ModelStep implements Step {
  private static final Port MODEL =
      Port.of("model", "The model as a table of settings and values, for every step that runs it.");
  private static final Port GIVEN =
      Port.of(
              "model",
              "A model table to take the settings from. An option of the command overrides one; in"
                  + " KNIME, the dialog is then not used.")
          .asOptional();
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
            kind.tables().isEmpty()
                ? List.of()
                : Stream.concat(kind.tables().stream().map(SiteTable::port), Stream.of(GIVEN))
                    .toList(),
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
            new PlumeKind(),
            "Plume Model",
            "Describes a gas that the wind carries from one or more sources, as points and beams"
                + " read it."),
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
    Inputs columns = Ports.withoutRows(inputs);
    for (SiteTable stored : kind.tables()) {
      columns
          .given(stored.port())
          .filter(table -> !table.columns().isEmpty())
          .ifPresent(table -> stored.required().forEach(table::require));
    }
    Table table =
        inputs.containsKey(GIVEN.name()) ? ModelRows.write(kind, Map.of()) : table(settings);
    return Map.of(MODEL.name(), table.specs());
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Settings all = merged(inputs, settings, monitor);
    Table table = table(all);
    kind.checkTables(all, monitor);
    int count = table.rowCount();
    StringBuilder held = new StringBuilder();
    for (SiteTable stored : kind.tables()) {
      int lines = (int) all.text(stored.setting()).lines().count();
      count -= lines;
      if (lines > 0) {
        held.append(" It holds the table ").append(stored.port().name()).append(", with ");
        held.append(lines - 1).append(lines == 2 ? " row." : " rows.");
      }
    }
    return new StepResult(
        "The " + kind.name() + " model is described by " + count + " settings." + held,
        List.of(table),
        Map.of());
  }

  /** The given model's settings and tables, then the step's own in their place. */
  private Settings merged(Inputs inputs, Settings settings, Monitor monitor) {
    List<Setting> known = ModelTable.storedSettingsOf(kind);
    Optional<ModelTable> given = inputs.find(GIVEN).map(ModelTable::parse);
    if (given.isPresent() && !given.get().kind().name().equals(kind.name())) {
      throw new BadInputException(
          GIVEN.name(),
          "kind must be "
              + kind.name()
              + ", but is "
              + given.get().kind().name()
              + ". Correct that row, or leave this table out.");
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Settings layer : List.of(given.map(ModelTable::settings).orElse(settings), settings)) {
      known.stream()
          .filter(layer::isGiven)
          .forEach(setting -> values.put(setting.key(), layer.text(setting)));
      values.putAll(layer.indexed());
    }
    for (SiteTable stored : kind.tables()) {
      inputs
          .find(stored.port())
          .ifPresent(table -> values.put(stored.port().name(), stored.store(table, monitor)));
    }
    return Settings.of(known, values);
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
    rows.putAll(settings.indexed());
    if (settings.isGiven(RunSettings.EPISODE)) {
      rows.put(RunSettings.EPISODE.key(), settings.text(RunSettings.EPISODE));
    }
    kind.tables().forEach(stored -> stored.split(settings.text(stored.setting()), rows));
    return ModelRows.write(kind, rows);
  }
}
