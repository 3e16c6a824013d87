package org.bed.knime.benchmarks.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.support.Vectors;

/**
 * A reading that the sensor might give.
 *
 * @param reading its value
 * @param slopes how it changes with each design variable, while the noise and the parameters stay
 * @param weight its share of all outcomes
 */
record Outcome(double reading, double[] slopes, double weight) {
  /** The outer samples, equally weighted. */
  static List<Outcome> of(OuterSamples outer) {
    return IntStream.range(0, outer.size())
        .mapToObj(
            member ->
                new Outcome(
                    outer.readings()[0][member],
                    Vectors.column(outer.signals().slopes(), member),
                    1.0 / outer.size()))
        .toList();
  }
}
