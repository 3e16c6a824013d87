package org.bed.knime.core.observation.shared;

import java.util.Arrays;

/**
 * The numbers that make a covariance for one member, on the working scale.
 *
 * @param sharedSd the sd of the shared error
 * @param scale what its lengths are multiplied by
 * @param own the sd of each reading's own error
 * @param modelErrors what the model's own error is multiplied by in each reading
 */
public record Sizes(double sharedSd, double scale, double[] own, double[] modelErrors) {
  /** Whether the other sizes give the same covariance. */
  boolean match(Sizes other) {
    return sharedSd == other.sharedSd
        && scale == other.scale
        && Arrays.equals(own, other.own)
        && Arrays.equals(modelErrors, other.modelErrors);
  }
}
