package org.bed.knime.core.observation;

import java.util.List;
import org.bed.knime.core.support.Names;

/** The numbers of a {@link Noise}. */
public enum NoiseNumber {
  SD("noise_sd", 0),
  RELATIVE("noise_relative", 0),
  DF("noise_df", 4),
  OFFSET("noise_offset", 0),
  SHARED_SD("shared_sd", 0),
  SHARED_SCALE("shared_scale", 1),
  TRIALS("trials", 1),
  DETECTION_LIMIT("detection_limit", Double.NEGATIVE_INFINITY);

  /** Those that may have a prior. */
  static final List<NoiseNumber> UNCERTAIN =
      List.of(SD, RELATIVE, DF, OFFSET, SHARED_SD, SHARED_SCALE);

  private final String key;
  private final double usual;

  NoiseNumber(String key, double usual) {
    this.key = key;
    this.usual = usual;
  }

  /** Those that the names make uncertain. One that the model reads is the model's own. */
  public static List<NoiseNumber> among(List<String> names, List<String> readByModel) {
    return UNCERTAIN.stream()
        .filter(each -> Names.indexOf(names, each.key) >= 0)
        .filter(each -> Names.indexOf(readByModel, each.key) < 0)
        .toList();
  }

  /** The names that are not those of such a number, whether of all responses or of one. */
  public static List<String> without(List<String> names) {
    return names.stream()
        .filter(name -> among(List.of(name.replaceFirst("\\[.*", "")), List.of()).isEmpty())
        .toList();
  }

  /** Its name as a setting, and as a parameter. */
  public String key() {
    return key;
  }

  /** The value that holds when none is given. */
  public double usual() {
    return usual;
  }
}
