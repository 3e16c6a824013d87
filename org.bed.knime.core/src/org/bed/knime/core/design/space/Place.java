package org.bed.knime.core.design.space;

import java.util.Arrays;

/**
 * A row of a design as a key, which equals any other with the same numbers.
 *
 * @param row the numbers, which must not change
 */
public record Place(double[] row) {
  /** An odd number with well-mixed bits: 2⁶⁴ over the golden ratio. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  @Override
  public boolean equals(Object other) {
    return other instanceof Place place && Arrays.equals(row, place.row);
  }

  /** The usual hash of an array gives the corners of a cube, all ±1, only two values. */
  @Override
  public int hashCode() {
    long hash = 0;
    for (double value : row) {
      hash = (Long.rotateLeft(hash, 23) ^ Double.doubleToLongBits(value)) * MIXER;
    }
    return Long.hashCode(hash);
  }
}
