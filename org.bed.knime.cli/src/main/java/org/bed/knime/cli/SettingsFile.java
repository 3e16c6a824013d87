package org.bed.knime.cli;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * The settings that a study keeps for all commands.
 *
 * @param entries the filled rows, by the setting's key
 */
record SettingsFile(Map<String, Entry> entries) {
  static final Port PORT =
      Port.of(
              "settings",
              "Settings for all commands, in the columns setting and value. An option overrides"
                  + " them.")
          .asOptional();
  static final SettingsFile NONE = new SettingsFile(Map.of());

  /** One row, and what messages call it. */
  record Entry(String value, String place) {
    /** The value as a setting takes it. Only for a number is a comma a decimal mark. */
    String valueFor(Setting setting) {
      boolean number = !Double.isNaN(Numbers.parse(setting.defaultValue()));
      return number ? Numbers.withDecimalPoint(value) : value;
    }
  }

  /** Reads the table. A name may be written like its option, and an empty value gives nothing. */
  static SettingsFile of(Table table) {
    Column names = table.require("setting");
    Column values = table.require("value");
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String key = Names.key(names.text(row)).replaceFirst("^--", "").replace('-', '_');
      Entry entry = new Entry(Names.trim(values.text(row)), table.place(row));
      if (!entry.value().isEmpty() && entries.put(key, entry) != null) {
        throw new BadInputException(
            entry.place(), Names.quote(key) + " is listed twice. Remove one of the rows.");
      }
    }
    return new SettingsFile(entries);
  }

  /**
   * Warns of each row that the user may wrongly believe to have an effect.
   *
   * @param taken the keys that the running command takes
   * @param commands all commands
   */
  void warnOfUnknown(List<String> taken, List<StepInfo> commands, Consumer<String> warnings) {
    // A command without inputs only writes its settings into a model table.
    Set<String> ofModels = new HashSet<>();
    commands.stream()
        .filter(command -> command.inputs().isEmpty())
        .forEach(command -> command.settings().forEach(each -> ofModels.add(each.key())));
    Set<String> ofJobs = new HashSet<>(taken);
    for (StepInfo command : commands) {
      boolean makesModel = command.outputs().stream().anyMatch(port -> port.name().equals("model"));
      command.settings().stream()
          .map(Setting::key)
          .filter(key -> !makesModel || !ofModels.contains(key))
          .forEach(ofJobs::add);
    }
    entries.forEach(
        (key, entry) -> {
          if (!ofJobs.contains(key)) {
            warnings.accept(
                entry.place()
                    + ": "
                    + (ofModels.contains(key)
                        ? Names.quote(key)
                            + " is ignored here, as it describes a model. Put it in model.csv."
                        : "no command has a setting "
                            + Names.quote(key)
                            + ", so it is ignored. "
                            + Names.suggest(key, ofJobs.stream().sorted().toList())));
          }
        });
  }
}
