package org.bed.knime.core.problem;

import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.run.Monitor;

/** What is known before the planned measurements: the prior, or a belief after earlier ones. */
public interface Knowledge {
  /** Nothing but the prior. */
  static Knowledge prior(Simulator simulator) {
    return () -> simulator;
  }

  /** The model, its noise and the original prior. */
  Simulator simulator();

  /** The measurements that have been taken. */
  default Measurements earlier() {
    return Measurements.NONE;
  }

  /** The logarithm of their likelihood's mean under the prior. */
  default double logEvidence() {
    return 0;
  }

  /** The standard error of {@link #logEvidence}. */
  default double logEvidenceError() {
    return 0;
  }

  /** One point for each entry of {@code batches}, which ascend. Batches are independent. */
  default double[][] draw(int[] batches, Seed seed, Monitor monitor) {
    return Sobol.PARAMETERS.normal(batches, simulator().prior().dimension(), seed, monitor);
  }

  /** The same knowledge, with draws that are cheap but good enough only for a search. */
  default Knowledge forSearch() {
    return this;
  }
}
