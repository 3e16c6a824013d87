package org.bed.knime.benchmarks.paper;

import java.util.stream.IntStream;
import org.bed.knime.core.plot.Span;

/** What the pictures share. */
final class Plots {
  private Plots() {}

  /** Evenly spaced positions from one end of the span to the other. */
  static double[] across(Span span, int count) {
    return IntStream.range(0, count)
        .mapToDouble(index -> span.lower() + span.width() * index / (count - 1))
        .toArray();
  }
}
