package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.observation.Observation;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.NoiseSettings;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Warns where readings and noise can be computed with, but were probably meant otherwise. */
final class LikelySlips {
  /** Fewer zeros and ones than this may be round readings. */
  private static final int MANY = 5;

  private LikelySlips() {}

  /** Given the numbers of the noise that the priors name. */
  static void inNoise(ModelTable model, List<NoiseNumber> named, Monitor monitor) {
    for (Setting setting : NoiseSettings.ALL) {
      String typed = model.settings().text(setting);
      // A node writes every default into its table, so only another value shows that it was typed.
      if (named.stream().anyMatch(number -> number.key().equals(setting.key()))
          && !typed.equals(setting.defaultValue())) {
        monitor.warn(
            "The priors take the place of "
                + setting.key()
                + " = "
                + typed
                + " in the model. If that value is known, remove its row from the priors; if not,"
                + " leave the setting at its default.");
      }
    }
    Noise noise = model.noise();
    if (noise.relative() > 1) {
      monitor.warn(
          "noise_relative is "
              + Numbers.brief(noise.relative())
              + ", which makes the noise larger than the signal. If you meant "
              + Numbers.brief(noise.relative())
              + "%, write "
              + Numbers.brief(noise.relative() / 100)
              + ".");
    }
  }

  static void inReadings(Observation observation, Measurements data, Table table, Monitor monitor) {
    int[] low = Vectors.indices(data.size(), row -> isUnderLimit(observation, data, row));
    if (low.length > 0) {
      monitor.warn(
          table.place(low[0])
              + (low.length > 1 ? " and " + (low.length - 1) + " more" : "")
              + ": the value is not above the detection_limit, but is taken as an ordinary"
              + " reading. If it only means that nothing was detected, write it as <"
              + Numbers.exact(limit(observation, data, low[0]))
              + ".");
    }
    Column cells = table.require(DesignTable.VALUE);
    boolean binary = Arrays.stream(data.values()).allMatch(value -> value == 0 || value == 1);
    boolean words =
        IntStream.range(0, data.size())
            .anyMatch(row -> Character.isLetter(Tables.optionalText(cells, row).charAt(0)));
    if (!observation.noise().family().counts() && (words || (binary && data.size() >= MANY))) {
      monitor.warn(
          table.name()
              + ": the values look like yes and no, but are taken as the numbers 1 and 0 with "
              + Tables.word(observation.noise().family())
              + " noise. If the model gives the probability of yes, set its noise to binomial.");
    }
  }

  private static boolean isUnderLimit(Observation observation, Measurements data, int row) {
    double limit = limit(observation, data, row);
    // A count that equals the limit is an ordinary one; a real number hardly ever does by chance.
    return data.sides()[row] == 0
        && (data.values()[row] < limit
            || (data.values()[row] == limit && !observation.noise().family().counts()));
  }

  private static double limit(Observation observation, Measurements data, int row) {
    return observation
        .inRow(observation.noise(), data.design(), row)
        .get(NoiseNumber.DETECTION_LIMIT);
  }
}
