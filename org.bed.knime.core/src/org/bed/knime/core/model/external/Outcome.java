package org.bed.knime.core.model.external;

import java.util.Arrays;

/**
 * The numbers that a request gave. They are shared, and only read.
 *
 * @param failure why they are all NaN; empty if the server sent them
 */
record Outcome(double[] numbers, String failure) {
  static Outcome failed(int size, String failure) {
    double[] numbers = new double[size];
    Arrays.fill(numbers, Double.NaN);
    return new Outcome(numbers, failure);
  }

  /** What to say about a number of this outcome that is not finite. */
  String explanation() {
    return failure.isEmpty() ? "the server returned NaN or an infinite value" : failure;
  }
}
