package org.bed.knime.core.eig.precision;

import java.util.Optional;

/**
 * How well a parameter or a quantity is known, before and after the measurements.
 *
 * @param name what the user calls it
 * @param plain in its own units
 * @param logarithmic that of its natural logarithm, if it is positive and the logarithm is the less
 *     skewed of the two. Its precision is then best told as a percentage or a factor.
 */
public record Precision(String name, Spread plain, Optional<Spread> logarithmic) {
  /** The spread that describes it best. */
  public Spread natural() {
    return logarithmic.orElse(plain);
  }
}
