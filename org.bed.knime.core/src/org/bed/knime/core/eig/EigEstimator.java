package org.bed.knime.core.eig;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** The information and its gradient from samples that have been evaluated. It runs no model. */
public final class EigEstimator {
  private static final String ADVICE =
      "The experiment is too sharp for shared inner samples. Raise inner or groups, or use EIG"
          + " Estimate (the command eig), which gives such outcomes proposals of their own.";

  private EigEstimator() {}

  /**
   * With exact weights: every outcome, and its mirror image, uses all inner samples.
   *
   * @param outerLogWeights the weights that the outer members would have as inner samples
   * @param innerLogWeights the prior's density over the proposal's, on the same scale
   */
  public static Estimate exact(
      OuterSamples outer,
      double[] outerLogWeights,
      Sample inner,
      double[] innerLogWeights,
      Monitor monitor) {
    return shared(new Outcomes(outer, true), outerLogWeights, inner, innerLogWeights, Weights.EXACT)
        .tally(monitor)
        .estimate(ADVICE);
  }

  /**
   * With the published weights, which give a gradient only. The information comes from the forecast
   * as a plain sample of the prior, and so does a check of the gradient, because the weights are
   * right only for linear models.
   *
   * @param updated for each group, its ensemble after the Kalman step
   */
  public static Estimate paper(
      OuterSamples outer,
      Groups groups,
      double[] poolingWeights,
      Sample forecast,
      List<Sample> updated,
      Monitor monitor) {
    return published(outer, groups, poolingWeights, forecast, updated, monitor).estimate();
  }

  /** The terms under the published weights, and whether their gradient passed the check. */
  record Published(BatchStatistics tally, boolean agrees) {
    Estimate estimate() {
      Estimate estimate = tally.estimate("Set weights to exact, or raise inner.");
      return agrees
          ? estimate
          : estimate.doubted(
              "The gradient is not reliable: the paper's weights disagree with plain sampling from"
                  + " the prior, as they do when the model is not linear. Set weights to exact.");
    }
  }

  static Published published(
      OuterSamples outer,
      Groups groups,
      double[] poolingWeights,
      Sample forecast,
      List<Sample> updated,
      Monitor monitor) {
    BatchStatistics tally = new BatchStatistics(outer.signals().components());
    for (int group = 0; group < groups.count(); group++) {
      int[] members = groups.members(group);
      Pool pool = Pool.of(outer, members, poolingWeights);
      OuterSamples own = outer.select(members);
      Sample inner = updated.get(group);
      Monitor part = monitor.part(0.5 * group / groups.count(), 0.5 * (group + 1) / groups.count());
      tally.merge(
          shared(
                  new Outcomes(own, false),
                  inverse(pool, own.signals()),
                  inner,
                  inverse(pool, inner.signals()),
                  Weights.PAPER)
              .tally(part));
    }
    BatchStatistics plain =
        shared(
                new Outcomes(outer, true),
                new double[outer.size()],
                forecast,
                new double[forecast.size()],
                Weights.EXACT)
            .tally(monitor.part(0.5, 1))
            .standingFor(outer.size());
    boolean agrees = agree(tally.estimate(ADVICE), plain.estimate(ADVICE));
    return new Published(plain.withGradientOf(tally), agrees);
  }

  /** A difference counts if it is significant, or if it is large however noisy the weights are. */
  private static boolean agree(Estimate published, Estimate plain) {
    double length = Math.sqrt(Vectors.dot(plain.gradient(), plain.gradient()));
    for (int component = 0; component < plain.gradient().length; component++) {
      double own = plain.gradientErrors()[component];
      double allowed =
          Math.min(
              0.05 * length + 3 * Math.hypot(own, published.gradientErrors()[component]),
              0.5 * length + 3 * own);
      if (Math.abs(published.gradient()[component] - plain.gradient()[component])
          > allowed + 1e-12) {
        return false;
      }
    }
    return true;
  }

  private static double[] inverse(Pool pool, Signals signals) {
    return Vectors.plus(new double[signals.size()], -1, pool.logLikelihoods(signals));
  }

  private static SharedProposals shared(
      Outcomes outcomes,
      double[] outerLogWeights,
      Sample inner,
      double[] innerLogWeights,
      Weights weights) {
    double total = LogWeights.logSum(innerLogWeights);
    return new SharedProposals(
        outcomes,
        InnerSamples.of(inner.signals(), innerLogWeights, inner.batches()),
        Arrays.stream(outerLogWeights).map(logWeight -> logWeight - total).toArray(),
        weights);
  }
}
