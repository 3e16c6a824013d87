package org.bed.knime.core.problem;

import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Mixture;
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

  /** A few Gaussians that are near it. */
  default Mixture fitted(Monitor monitor) {
    return Mixture.of(Gaussian.standard(simulator().prior().dimension()));
  }

  /** The same knowledge, with draws that are cheap but good enough only for a search. */
  default Knowledge forSearch() {
    return this;
  }

  /** Knowledge that answers as another does, but for what it overrides. */
  interface Wrapper extends Knowledge {
    /** That other. */
    Knowledge whole();

    @Override
    default Simulator simulator() {
      return whole().simulator();
    }

    @Override
    default Measurements earlier() {
      return whole().earlier();
    }

    @Override
    default double logEvidence() {
      return whole().logEvidence();
    }

    @Override
    default double logEvidenceError() {
      return whole().logEvidenceError();
    }

    @Override
    default double[][] draw(int[] batches, Seed seed, Monitor monitor) {
      return whole().draw(batches, seed, monitor);
    }

    @Override
    default Mixture fitted(Monitor monitor) {
      return whole().fitted(monitor);
    }
  }
}
