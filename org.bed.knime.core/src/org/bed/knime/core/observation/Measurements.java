package org.bed.knime.core.observation;

import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.Vectors;

/**
 * Values that were read, and where.
 *
 * @param design where and when each was read
 * @param values what was read
 * @param sides −1 where the reading is only known to be below its value, 1 above, and otherwise 0
 * @param source where they stand in the user's table
 */
public record Measurements(Design design, double[] values, double[] sides, Provenance source) {
  /** No measurement at all. */
  public static final Measurements NONE = of(Design.of());

  /** Readings that come from no table. */
  public Measurements(Design design, double[] values, double[] sides) {
    this(design, values, sides, Provenance.NONE);
  }

  /** Readings of which none is censored. */
  public static Measurements of(Design design, double... values) {
    return new Measurements(design, values, new double[values.length]);
  }

  /** The number of readings. */
  public int size() {
    return values.length;
  }

  /** These readings, then the others. */
  public Measurements followedBy(Measurements others) {
    return new Measurements(
        design.followedBy(others.design),
        Vectors.concat(values, others.values),
        Vectors.concat(sides, others.sides));
  }

  /** Some of the readings, in the given order. */
  public Measurements select(int[] readings) {
    return new Measurements(
        design.select(readings),
        Vectors.select(values, readings),
        Vectors.select(sides, readings),
        source.select(readings));
  }
}
