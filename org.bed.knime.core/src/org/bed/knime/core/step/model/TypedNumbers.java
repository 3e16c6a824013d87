package org.bed.knime.core.step.model;

import java.util.List;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;

/** The numbers of a model that the user has changed. */
final class TypedNumbers {
  private TypedNumbers() {}

  /** A node writes every default into its table, so only another value shows that it was typed. */
  static boolean isTyped(Setting setting, Settings settings) {
    return !settings.text(setting).equals(setting.defaultValue());
  }

  /** Warns of those among the numbers that were typed, and that a parameter replaces. */
  static void warnOfReplaced(
      List<Setting> numbers, Settings settings, ModelContext context, Monitor monitor) {
    List<String> replaced =
        numbers.stream()
            .filter(number -> isTyped(number, settings))
            .filter(number -> Names.indexOf(context.parameters(), number.key()) >= 0)
            .map(number -> number.key() + " = " + settings.text(number))
            .toList();
    if (!replaced.isEmpty()) {
      monitor.warn(
          "The priors take the place of "
              + Names.list(replaced)
              + " in the "
              + context.place()
              + ". If such a value is known, remove its row from the priors; if not, leave the"
              + " setting at its default.");
    }
  }
}
