package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The rows of a model table. An emulator's fit takes many: fit[1], fit[2] and so on. */
public final class ModelRows {
  private static final String FIT = EmulatorKind.FIT.key();

  private ModelRows() {}

  /** The settings that every kind of model has: those of the noise and of time. */
  public static List<Setting> shared() {
    EmulatorKind any = new EmulatorKind();
    return ModelTable.settingsOf(any).stream()
        .filter(each -> !any.settings().contains(each))
        .toList();
  }

  /** The model table of a kind with the given settings, in their order. */
  public static Table write(ModelKind kind, Map<String, String> settings) {
    List<String> keys = new ArrayList<>(List.of(ModelTable.KIND));
    List<String> values = new ArrayList<>(List.of(kind.name()));
    settings.forEach(
        (key, value) -> {
          List<String> lines = key.equals(FIT) ? value.lines().toList() : List.of(value);
          for (int line = 0; line < lines.size(); line++) {
            keys.add(key.equals(FIT) ? fitRow(line) : key);
            values.add(lines.get(line));
          }
        });
    return Table.of(
        "model",
        List.of(Column.texts(ModelTable.SETTING, keys), Column.texts(ModelTable.VALUE, values)));
  }

  /** Joins the rows of a fit, in whatever order they came, into one setting. */
  static void joinFit(Map<String, String> given) {
    List<String> lines = new ArrayList<>();
    while (given.containsKey(fitRow(lines.size()))) {
      lines.add(given.remove(fitRow(lines.size())));
    }
    // Rows after a lost one go too, so that the checksum reports the loss.
    if (given.keySet().removeIf(key -> key.startsWith(FIT + "[")) || !lines.isEmpty()) {
      given.put(FIT, lines.isEmpty() ? "lost" : String.join("\n", lines));
    }
  }

  private static String fitRow(int line) {
    return FIT + "[" + (line + 1) + "]";
  }
}
