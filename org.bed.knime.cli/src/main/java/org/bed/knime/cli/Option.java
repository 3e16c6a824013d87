package org.bed.knime.cli;

import org.bed.knime.core.step.Setting;

/**
 * One option of a command.
 *
 * @param flag such as {@code --step-size}
 * @param label what the help calls its value; empty if it takes none
 */
record Option(String flag, String label, String description) {
  /** The option that gives a setting. */
  static Option of(Setting setting) {
    String choices =
        setting.choices().isEmpty() ? "" : " One of " + String.join(", ", setting.choices()) + ".";
    String usual =
        setting.defaultValue().isEmpty() ? "" : " Default: " + setting.defaultValue() + ".";
    return new Option(flag(setting.key()), "VALUE", setting.description() + choices + usual);
  }

  /** The flag of a setting or a port. */
  static String flag(String key) {
    return "--" + key.replace('_', '-');
  }
}
