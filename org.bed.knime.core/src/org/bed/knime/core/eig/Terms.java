package org.bed.knime.core.eig;

import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.observation.Signals;

/**
 * Turns the posterior sums of outcomes into their terms of the information and its gradient.
 *
 * <p>The information's term is log p(y|θ) − log p(y). With u and v as in {@link PosteriorSums}, the
 * published gradient term is E[u]·v(θ) − E[uv] + E[∂sd/sd] − ∂sd(θ)/sd(θ). Since θ is itself a draw
 * from the posterior, it can be averaged out, which leaves −Cov(u, v): the same mean with far less
 * variance. Exact weights use that form.
 */
final class Terms {
  /** Keeps the upper estimate finite when no inner sample comes near an outcome. */
  private static final double WIDEST_GAP = 50;

  /** Below this effective size the batches are too lopsided to correct anything. */
  private static final double LEAST_SIZE = 2;

  private static final int BATCHES = InnerSamples.BATCHES;

  private final Outcomes outcomes;
  private final Weights weights;
  private final double[] dueShares;
  private final BatchStatistics tally;

  /** Terms from samples whose batches would hold these shares of a flat likelihood's weight. */
  Terms(Outcomes outcomes, Weights weights, double[] dueShares) {
    this.outcomes = outcomes;
    this.weights = weights;
    this.dueShares = dueShares;
    this.tally = new BatchStatistics(outcomes.outer().signals().components());
  }

  /** The sums of all terms so far. */
  BatchStatistics tally() {
    return tally;
  }

  /**
   * Adds one outcome.
   *
   * @param column where the outcome stands in the sums
   * @param ownLogWeight the weight that the outcome's own parameters would have as an inner sample
   * @param samples how many inner samples there were
   */
  void add(int outcome, PosteriorSums sums, int column, double ownLogWeight, int samples) {
    int outerBatch = outcomes.batch(outcome);
    double total = sums.weight(column);
    double logRatio = Math.log(total) + sums.shift(column) - outcomes.ownLogLikelihood(outcome);
    double lower = Math.log1p(1.0 / samples) - LogWeights.logSum(logRatio, ownLogWeight);
    double upper = Math.min(-logRatio, lower + WIDEST_GAP);
    tally.count(outerBatch, lower, upper);
    if (total == 0) {
      tally.add(0, outerBatch, lower, 0);
      return;
    }
    double scatter = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      double excess = sums.weight(batch, column) / total - dueShares[batch];
      scatter += excess * excess;
      tally.influence(0, batch, -excess);
    }
    // The logarithm of a noisy mean falls short by half the mean's relative variance.
    double correction = -0.5 * scatter * BATCHES / (BATCHES - 1);
    tally.add(0, outerBatch, Math.min(upper + correction, lower + 1), correction);
    for (int component = 0; component < outcomes.outer().signals().components(); component++) {
      addGradient(outcome, sums, column, component, total);
    }
  }

  private void addGradient(
      int outcome, PosteriorSums sums, int column, int component, double total) {
    double u = 0;
    double v = 0;
    double uv = 0;
    double withinBatches = 0;
    double squaredShares = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      double share = sums.weight(batch, column) / total;
      double pull = sums.pull(batch, component, column) / total;
      double motion = sums.motion(batch, component, column) / total;
      double product = sums.product(batch, component, column) / total;
      u += pull;
      v += motion;
      uv += product;
      withinBatches += share * product - pull * motion;
      squaredShares += share * share;
    }
    double centre = v;
    double term = u * v - uv;
    double correction = 0;
    double direct = 0;
    if (weights == Weights.PAPER) {
      Signals own = outcomes.outer().signals();
      int member = outcomes.member(outcome);
      int k = own.measurementOf(component);
      double growth = own.sdSlopes()[component][member] / own.sds()[k][member];
      double residual = outcomes.reading(k, outcome) - own.values()[k][member];
      centre = own.slopes()[component][member] + residual * growth;
      term = u * centre - uv;
      direct = -growth;
    } else if (squaredShares * LEAST_SIZE < 1) {
      // Pairs from different batches alone give the covariance without the bias of 1/ESS.
      correction = (term + withinBatches) / (1 - squaredShares) - term;
    }
    tally.add(1 + component, outcomes.batch(outcome), term + correction + direct, correction);
    for (int batch = 0; batch < BATCHES; batch++) {
      double weight = sums.weight(batch, column);
      double amount =
          centre * sums.pull(batch, component, column)
              - sums.product(batch, component, column)
              - term * weight;
      if (weights == Weights.EXACT) {
        amount += u * (sums.motion(batch, component, column) - v * weight);
      }
      tally.influence(1 + component, batch, amount / total);
    }
  }
}
