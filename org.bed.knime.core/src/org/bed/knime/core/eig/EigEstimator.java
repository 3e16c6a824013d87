package org.bed.knime.core.eig;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.model.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.LogWeights;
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
   * With the published weights: each group's outcomes use that group's updated ensemble. These
   * weights are right only for linear models, so the result is checked against the estimate that
   * the forecast gives as a plain sample of the prior.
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
    Estimate published =
        paperTally(outer, groups, poolingWeights, updated, monitor.part(0, 0.5)).estimate(ADVICE);
    return check(published, published, outer, forecast, monitor.part(0.5, 1));
  }

  static Tally paperTally(
      OuterSamples outer,
      Groups groups,
      double[] poolingWeights,
      List<Sample> updated,
      Monitor monitor) {
    Tally tally = new Tally(outer.signals().components());
    for (int group = 0; group < groups.count(); group++) {
      int[] members = groups.members(group);
      Pool pool = Pool.of(outer, members, poolingWeights);
      OuterSamples own = outer.select(members);
      Sample inner = updated.get(group);
      SharedProposals proposals =
          shared(
              new Outcomes(own, false),
              inverse(pool, own.signals()),
              inner,
              inverse(pool, inner.signals()),
              Weights.PAPER);
      tally.merge(
          proposals.tally(
              monitor.part(group / (double) groups.count(), (group + 1.0) / groups.count())));
    }
    return tally;
  }

  /** The result, in doubt if the published weights disagree with the prior as the proposal. */
  static Estimate check(
      Estimate result, Estimate published, OuterSamples outer, Sample forecast, Monitor monitor) {
    Estimate plain =
        exact(outer, new double[outer.size()], forecast, new double[forecast.size()], monitor);
    double length = Math.sqrt(Vectors.dot(plain.gradient(), plain.gradient()));
    boolean differs =
        Math.abs(published.eig() - plain.eig())
            > 0.05 + 3 * Math.hypot(published.stdError(), plain.stdError());
    for (int component = 0; component < plain.gradient().length; component++) {
      double error =
          Math.hypot(published.gradientErrors()[component], plain.gradientErrors()[component]);
      differs |=
          Math.abs(published.gradient()[component] - plain.gradient()[component])
              > 0.05 * length + 3 * error;
    }
    return differs
        ? result.doubted(
            "The estimate is not reliable: the paper's weights disagree with plain sampling from the"
                + " prior, as they do when the model is not linear. Set weights to exact.")
        : result;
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
