package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.Vectors;

/** What a design's row may say of its own reading, in this order after the model's variables. */
public enum RowSetting {
  SD,
  TRIALS,
  DETECTION_LIMIT;

  static final List<RowSetting> ALL = List.of(values());

  /** The design with one column for each setting, in order. NaN leaves the model's own setting. */
  public static Design append(Design design, double[]... columns) {
    double[][] rows = new double[design.size()][];
    Arrays.setAll(rows, row -> Vectors.concat(design.row(row), Vectors.column(columns, row)));
    return Design.of(rows);
  }

  /** A row's own value, or NaN, in a design with so many variables. */
  public double of(Design design, int row, int variables) {
    return design.get(row, variables + ordinal());
  }

  /** The noise with this setting. A row's sd is the whole of it, so nothing relative is added. */
  Noise apply(Noise noise, double value) {
    return switch (this) {
      case SD -> noise.with(NoiseNumber.SD, value).with(NoiseNumber.RELATIVE, 0);
      case TRIALS -> noise.with(NoiseNumber.TRIALS, value);
      case DETECTION_LIMIT -> noise.with(NoiseNumber.DETECTION_LIMIT, value);
    };
  }
}
