package org.bed.knime.core.eig.sum;

import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.support.Vectors;

/**
 * Turns the posterior sums of outcomes into their terms of the information and its gradient.
 *
 * <p>The information's term is log p(y|θ) − log p(y) (Yang et al., eq. 3). With u and v as in
 * {@link PosteriorSums}, their gradient's term (eq. 7) is E[u]·v(θ) − E[uv] + E[∂sd/sd] −
 * ∂sd(θ)/sd(θ). Since θ is itself a draw from the posterior, it can be averaged out, which leaves
 * −Cov(u, v): the same mean with far less variance.
 *
 * <p>Counts and censored readings have the other terms that {@link Motion} gives.
 */
public class Terms {
  /** In nats. Past this, no inner sample is near the outcome, and its upper term bounds nothing. */
  private static final double WIDEST_GAP = 50;

  /**
   * A term is at most this many nats above its lower one. Where few inner samples are near, the
   * upper term has a long tail, which would otherwise swamp the mean. An estimate that this cap
   * moves much is flagged, and what was cut off counts as its error.
   */
  private static final double CAP = 1;

  /** Below this effective size the batches are too lopsided to correct anything. */
  private static final double LEAST_SIZE = 2;

  private static final double LEAST_REST = 1e-6;

  private static final int BATCHES = InnerSamples.BATCHES;

  private final Outcomes outcomes;

  private final double[] dueShares;
  private final BatchStatistics statistics;

  /** Terms from samples whose batches would hold these shares of a flat likelihood's weight. */
  public Terms(Outcomes outcomes, double[] dueShares) {
    this.outcomes = outcomes;

    this.dueShares = dueShares;
    this.statistics = new BatchStatistics(outcomes.outer().signals().components());
  }

  /** The sums of all terms so far. */
  public final BatchStatistics statistics() {
    return statistics;
  }

  /**
   * Adds one outcome.
   *
   * @param column where the outcome stands in the sums
   * @param ownLogWeight the weight that the outcome's own parameters would have as an inner sample
   * @param samples how many inner samples there were
   */
  public final void add(
      int outcome, PosteriorSums sums, int column, double ownLogWeight, int samples) {
    int outerBatch = outcomes.batch(outcome);
    double total = sums.weight(column);
    double logRatio = Math.log(total) + sums.shift(column) - outcomes.ownLogLikelihood(outcome);
    double lower = lower(logRatio, ownLogWeight, samples);
    double upper = Math.min(-logRatio, lower + WIDEST_GAP);
    statistics.count(outerBatch, lower, upper, -logRatio > upper);
    if (total == 0) {
      statistics.add(0, outerBatch, lower, 0);
      return;
    }
    double scatter = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      double share = sums.weight(batch, column) / total;
      scatter += share * share - dueShares[batch] * dueShares[batch];
      statistics.influence(0, batch, dueShares[batch] - share);
    }
    // The logarithm of a noisy mean falls short by half the mean's relative variance, and so does
    // that of the weights' sum, by which it is divided.
    double correction = -0.5 * scatter * BATCHES / (BATCHES - 1);
    statistics.add(0, outerBatch, Math.min(upper + correction, lower + CAP), correction);
    statistics.cutOff(Math.max(0, upper + correction - lower - CAP));
    for (int component = 0; component < outcomes.outer().signals().components(); component++) {
      addGradient(outcome, sums, column, component, total);
    }
  }

  /** The term with the outcome's own parameters among the inner samples (Foster et al. 2020). */
  static double lower(double logRatio, double ownLogWeight, int samples) {
    return Math.log1p(1.0 / samples) - LogWeights.logSum(logRatio, ownLogWeight);
  }

  /** Adds one component of an outcome's gradient, whose weights add up to the total. */
  protected void addGradient(
      int outcome, PosteriorSums sums, int column, int component, double total) {
    Signals signals = outcomes.outer().signals();
    Motion kind = signals.motion(signals.measurementOf(component));
    if (kind == Motion.STEPS) {
      addSteps(outcome, sums, column, component, total);
      return;
    }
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
    double term = u * v - uv;
    // Pairs from different batches alone give the covariance without the bias of 1/ESS.
    double correction =
        squaredShares * LEAST_SIZE < 1 ? (term + withinBatches) / (1 - squaredShares) - term : 0;
    statistics.add(1 + component, outcomes.batch(outcome), term + correction, correction);
    for (int batch = 0; batch < BATCHES; batch++) {
      double weight = sums.weight(batch, column);
      double amount =
          v * sums.pull(batch, component, column)
              - sums.product(batch, component, column)
              - term * weight
              + u * (sums.motion(batch, component, column) - v * weight);
      statistics.influence(1 + component, batch, amount / total);
    }
    if (kind == Motion.STAYS) {
      addScore(outcome, sums, column, component, u, v);
    }
  }

  /** The jackknife over the batches removes the bias of 1/ESS. */
  private void addSteps(int outcome, PosteriorSums sums, int column, int component, double total) {
    double u = 0;
    double v = 0;
    double uv = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      u += sums.pull(batch, component, column);
      v += sums.motion(batch, component, column);
      uv += sums.product(batch, component, column);
    }
    double term = stepTerm(total, u, v, uv);
    double[] changes = new double[BATCHES];
    for (int batch = 0; batch < BATCHES; batch++) {
      double weight = total - sums.weight(batch, column);
      double pull = u - sums.pull(batch, component, column);
      // A batch that holds nearly everything leaves only rounding.
      if (weight > LEAST_REST * total && pull > LEAST_REST * u) {
        changes[batch] =
            term
                - stepTerm(
                    weight,
                    pull,
                    v - sums.motion(batch, component, column),
                    uv - sums.product(batch, component, column));
      }
      statistics.influence(1 + component, batch, changes[batch] * (BATCHES - 1) / BATCHES);
    }
    double correction = (BATCHES - 1) * Vectors.mean(changes);
    statistics.add(1 + component, outcomes.batch(outcome), term + correction, correction);
  }

  /** The term of a count, from the sums of its weights and its moments. */
  public static double stepTerm(double weight, double u, double v, double uv) {
    return u > 0 ? (uv - v * Math.log(u / weight)) / weight : 0;
  }

  private void addScore(
      int outcome, PosteriorSums sums, int column, int component, double u, double v) {
    double total = sums.weight(column);
    double brought = -u - Math.log(total);
    statistics.add(1 + component, outcomes.batch(outcome), v * brought, 0);
    statistics.scores().add(1 + component, outcomes.batch(outcome), v, 0);
    for (int batch = 0; batch < BATCHES; batch++) {
      double share = sums.weight(batch, column) / total;
      double score = sums.motion(batch, component, column) / total - v * share;
      double misfit = sums.pull(batch, component, column) / total - u * share;
      statistics.influence(
          1 + component, batch, score * brought - v * (misfit + share - dueShares[batch]));
      statistics.scores().influence(1 + component, batch, score);
    }
  }
}
