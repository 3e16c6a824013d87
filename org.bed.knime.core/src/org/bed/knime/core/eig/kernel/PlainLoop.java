package org.bed.knime.core.eig.kernel;

import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** The weight loop as the formulas read, one outcome at a time and exact in any range. */
public record PlainLoop(InnerSamples inner) implements WeightLoop {
  @Override
  public void fill(PosteriorSums sums, double[][] readings, Monitor monitor) {
    for (int outcome = 0; outcome < sums.shifts().length; outcome++) {
      monitor.checkCancelled();
      fill(sums, outcome, Vectors.column(readings, outcome));
    }
  }

  void fill(PosteriorSums sums, int outcome, double[] reading) {
    double[] logWeights = inner.logLikelihoods(reading);
    Vectors.addScaled(logWeights, 1, inner.logWeights());
    double top = logWeights[Vectors.argMax(logWeights)];
    sums.reset(outcome, top);
    for (int sample = 0; sample < logWeights.length; sample++) {
      double w = Math.exp(logWeights[sample] - top);
      sums.add(outcome, reading, inner.batches()[sample], w, inner.signals(), sample);
    }
  }
}
