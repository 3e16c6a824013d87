package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.config.base.AbstractConfigEntry;

/** Reads and writes settings in the form in which KNIME saves them. */
final class SavedSettings {
  private SavedSettings() {}

  /** Every single value, by its keys joined with slashes. */
  static Map<String, AbstractConfigEntry> leaves(NodeSettings settings) {
    Map<String, AbstractConfigEntry> leaves = new TreeMap<>();
    for (String key : settings) {
      if (settings.getEntry(key) instanceof NodeSettings inner) {
        leaves(inner).forEach((path, leaf) -> leaves.put(key + "/" + path, leaf));
      } else {
        leaves.put(key, settings.getEntry(key));
      }
    }
    return leaves;
  }

  /** The settings as the lines of a snapshot. */
  static List<String> lines(NodeSettings settings) {
    List<String> lines = new ArrayList<>();
    leaves(settings)
        .forEach(
            (path, leaf) ->
                lines.add(
                    (path
                            + " ("
                            + leaf.getType().name().substring(1)
                            + ") = "
                            + leaf.toStringValue().replace("\n", "\\n"))
                        .strip()));
    return lines;
  }

  /** A copy that lacks the value or the list at this path. */
  static NodeSettings without(NodeSettings settings, String path) {
    NodeSettings copy = new NodeSettings(settings.getKey());
    for (String key : settings) {
      AbstractConfigEntry entry = settings.getEntry(key);
      if (path.startsWith(key + "/")) {
        copy.addNodeSettings(without((NodeSettings) entry, path.substring(key.length() + 1)));
      } else if (!path.equals(key)) {
        copy.addEntry(entry);
      }
    }
    return copy;
  }

  static void put(NodeSettings settings, String key, String value) {
    assertTrue(settings.containsKey(key), "There is no setting " + key);
    String old = settings.getEntry(key).toStringValue();
    switch (settings.getEntry(key).getType()) {
      case xint -> settings.addInt(key, Integer.parseInt(value));
      case xlong -> settings.addLong(key, Long.parseLong(value));
      case xdouble -> putNumber(settings, key, value);
      case xboolean -> settings.addBoolean(key, Boolean.parseBoolean(value));
      default ->
          settings.addString(key, old.matches("[A-Z_]+") ? value.toUpperCase(Locale.ROOT) : value);
    }
  }

  static void putPriors(NodeSettings settings, Cells priors) {
    NodeSettingsWO list = settings.addNodeSettings("priors");
    for (int row = 0; row < priors.rowCount(); row++) {
      NodeSettingsWO prior = list.addNodeSettings(Integer.toString(row));
      String distribution = priors.text(row, "distribution");
      String prefix = distribution.equals("lognormal") ? "log_" : "";
      prior.addString("parameter", priors.text(row, "parameter"));
      boolean likely = putNumber(prior, "q025", priors.text(row, "q025"));
      putNumber(prior, "q975", priors.text(row, "q975"));
      prior.addString(
          "distribution",
          likely
              ? (prefix.isEmpty() ? "LIKELY" : "LIKELY_POSITIVE")
              : distribution.toUpperCase(Locale.ROOT));
      prior.addString("levels", priors.text(row, "levels"));
      prior.addString("role", priors.text(row, "role").equals("error") ? "ERROR" : "PHYSICAL");
      putNumber(
          prior,
          distribution.equals("fixed") ? "value" : prefix + "mean",
          priors.text(row, "mean"));
      putNumber(prior, prefix + "sd", priors.text(row, "sd"));
      for (String bound : List.of("lower", "upper")) {
        boolean given = putNumber(prior, bound, priors.text(row, bound));
        prior.addBoolean("has_" + bound, given && distribution.equals("normal"));
      }
    }
  }

  static void putLimits(NodeSettings settings, Cells limits) {
    NodeSettingsWO list = settings.addNodeSettings("limits");
    for (int row = 0; row < limits.rowCount(); row++) {
      NodeSettingsWO limit = list.addNodeSettings(Integer.toString(row));
      limit.addString("variable", limits.text(row, "variable"));
      limit.addString("levels", limits.text(row, "levels"));
      limit.addString("kind", limits.text(row, "levels").isEmpty() ? "RANGE" : "LEVELS");
      for (String key : List.of("lower", "upper", "min_gap", "step")) {
        putNumber(limit, key, limits.text(row, key));
      }
      limit.addBoolean("has_max_move", putNumber(limit, "max_move", limits.text(row, "max_move")));
    }
  }

  private static boolean putNumber(NodeSettingsWO settings, String key, String text) {
    if (Cells.isNumber(text)) {
      settings.addDouble(key, Double.parseDouble(text));
    } else if (!text.isEmpty()) {
      settings.addString(key, text);
    }
    return !text.isEmpty();
  }
}
