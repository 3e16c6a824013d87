package org.bed.knime.core.eig;

import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;

/**
 * Estimates with ever more samples, until a wanted standard error is reached or the budget would be
 * passed. Each round starts afresh, so the last one's error is not flattered by the choice to stop.
 */
public final class Accuracy {
  /** Eight outer samples to a batch give the first usable error. */
  private static final int FIRST_SIZE = 128;

  /** Past this, the outer samples' error dominates, and the work would grow as the square. */
  private static final int MOST_INNER = 8192;

  /** A rough first error must not buy an enormous second round. */
  private static final double MOST_GROWTH = 8;

  private Accuracy() {}

  /** The first estimate that is accurate enough, or the last one and a warning. */
  public static Estimate reach(
      double stdError, Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    Simulator simulator = experiment.knowledge().simulator();
    long left = sampling.budget();
    int outer = (int) Vectors.clamp(left / 8.0, 2 * OuterSamples.BATCHES, FIRST_SIZE);
    for (int round = 0; ; round++) {
      long before = simulator.runs();
      Sampling now = sampling.sized(outer, Math.min(outer, MOST_INNER)).within(left);
      Estimate estimate =
          EigEstimator.estimate(experiment, now, seed.child(round), monitor.quiet());
      long cost = simulator.runs() - before;
      left -= cost;
      if (estimate.stdError() <= stdError && estimate.reliable()) {
        return estimate;
      }
      monitor.progress(
          Math.min(1, Math.pow(stdError / estimate.stdError(), 2)), "Sampling to the accuracy");
      double wanted =
          Vectors.clamp(1.2 * Math.pow(estimate.stdError() / stdError, 1.5), 2, MOST_GROWTH);
      double possible = Math.min(left / (double) cost, SizeLimit.SAMPLES.most() / (double) outer);
      if (possible < 2) {
        if (estimate.stdError() > stdError) {
          monitor.warn(
              "Sampling stopped at a standard error of "
                  + Numbers.brief(estimate.stdError(), 2)
                  + " nats, short of the accuracy of "
                  + Numbers.brief(stdError)
                  + ", because more would pass the budget of model runs. Raise budget or"
                  + " accuracy.");
        }
        return estimate;
      }
      // Sobol points are most even in powers of two.
      int growth = Integer.highestOneBit((int) Math.min(1.5 * wanted, possible));
      outer *= growth;
    }
  }
}
