package org.bed.knime.core.campaign;

/** What the measurement for the physical parameters is chosen to maximise. */
public enum Utility {
  /** The expected Kullback-Leibler divergence of the new belief from the old. */
  KL,
  /** Their expected sliced Wasserstein distance. */
  WASSERSTEIN
}
