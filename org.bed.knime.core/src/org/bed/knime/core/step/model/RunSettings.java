package org.bed.knime.core.step.model;

import java.util.List;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Entries;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;

/** The settings of a model that say what one run gives. */
public final class RunSettings {
  /** The names of what a run reads. */
  public static final Setting RESPONSES =
      Setting.text(
          "responses",
          "",
          "If a run gives several readings, their names, separated by commas: definitions or states of a formula, or the outputs of a simulator in their order. Each may have its own noise, as in noise_sd[yield].");

  static final Setting RUN_BY =
      Setting.text(
          "run_by",
          "",
          "For logged(...) and dosed(...): the column that tells runs apart, such as a batch or a subject. Empty takes a column called run, if there is one.");

  /** A setting of the jobs, which a model table may hold too. */
  public static final Setting EPISODE =
      Setting.integer(
              "episode",
              0,
              "Cuts a long table of conditions into scenarios of so many rows, of which one will happen; 0 for none.")
          .between(0, SizeLimit.CONDITIONS.most());

  private RunSettings() {}

  /** The responses that the settings list. */
  public static Responses responses(Settings settings, String place) {
    List<String> names = Entries.split(settings.text(RESPONSES));
    for (int index = 0; index < names.size(); index++) {
      String name = names.get(index);
      if (Names.indexOf(names, name) < index) {
        throw new BadInputException(
            place, "responses names " + Names.quote(name) + " twice. Remove one.");
      }
      if (Names.key(name).matches("response|value|sd|run|trials|detection_limit")) {
        throw new BadInputException(
            place,
            "a response cannot be called "
                + Names.quote(name)
                + ", as a column of that name has a meaning of its own. Rename it.");
      }
    }
    return new Responses(names, ExternalKind.describes(settings) ? 1 : 0);
  }

  /** The column that tells runs apart; empty if none is named. */
  public static String runBy(Settings settings) {
    return settings.text(RUN_BY);
  }

  /** Refuses a name such as {@code noise_sd[yield]} whose brackets hold no response. */
  public static void checkIndex(String name, Responses responses, String place) {
    String index = name.replaceFirst(".*?\\[(.*)]\\s*", "$1");
    if (!index.equals(name) && Names.indexOf(responses.names(), index) < 0) {
      throw new BadInputException(
          place,
          Names.quote(name)
              + " is about the response "
              + Names.quote(index)
              + ", which the model lacks. "
              + (responses.isEmpty()
                  ? "List it in the model's setting responses."
                  : Names.suggest(index, responses.names())));
    }
  }
}
