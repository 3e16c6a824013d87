package org.bed.knime.core.eig.kernel;

import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** A way to sum over all inner samples for a block of outcomes. */
public interface WeightLoop {
  /**
   * Fills zero sums. It may change their shifts.
   *
   * @param readings the outcomes, as {@code [measurement][outcome]}
   */
  void fill(PosteriorSums sums, double[][] readings, Monitor monitor);

  /** The fastest loop that serves any outcomes of these samples. */
  static WeightLoop of(InnerSamples inner) {
    return inner.signals().areGaussian() ? new VectorLoop(inner) : new GeneralLoop(inner);
  }

  /** Sums one outcome again, exactly, if its weights left the range in which they are accurate. */
  static void repair(PosteriorSums sums, int outcome, double[][] readings, InnerSamples inner) {
    double weight = sums.weight(outcome);
    if (!(weight > 1e-17 && weight < 1e13)) {
      new PlainLoop(inner).fill(sums, outcome, Vectors.column(readings, outcome));
    }
  }
}
