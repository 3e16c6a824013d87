package org.bed.knime.benchmarks.paper;

import org.bed.knime.core.eig.sample.Estimate;

/**
 * Information in nats, and its derivative by each design variable.
 *
 * @param nats the information
 * @param gradient its derivatives
 */
record Gain(double nats, double[] gradient) {
  static Gain of(Estimate estimate) {
    return new Gain(estimate.eig(), estimate.gradient());
  }
}
