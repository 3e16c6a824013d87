package org.bed.knime.core.design.screening;

import org.bed.knime.core.run.Monitor;

/** A quick stand-in for the information of any choice from a pool of places. */
public interface Surrogate {
  /**
   * For each candidate, a score for choosing it beside the others; higher is better, and −∞ where
   * the model fails.
   */
  double[] scores(int[] others, int[] candidates, Monitor monitor);
}
