package org.bed.knime.core.eig.sample;

import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.problem.Target;

/**
 * How hard the estimator works, and on what.
 *
 * @param outer the number of simulated outcomes, before mirroring
 * @param inner the number of inner samples in the forecast, and again in each group
 * @param groups the number of groups, or {@link EssGrouping#AUTOMATIC}
 * @param weights how inner samples are drawn and weighted
 * @param target what the information is about
 * @param budget the model runs that the estimate may make
 * @param effort what the estimate is for
 */
public record Sampling(
    int outer, int inner, int groups, Weights weights, Target target, long budget, Effort effort) {
  /** Sampling for an estimate that goes to the user. */
  public Sampling(int outer, int inner, int groups, Weights weights, Target target, long budget) {
    this(outer, inner, groups, weights, target, budget, Effort.REPORT);
  }

  /** The same with another effort. */
  public Sampling serving(Effort newEffort) {
    return new Sampling(outer, inner, groups, weights, target, budget, newEffort);
  }

  /** Exact weights and automatic groups, about all parameters, without a budget. */
  public static Sampling of(int outer, int inner) {
    return new Sampling(
        outer, inner, EssGrouping.AUTOMATIC, Weights.EXACT, Target.ALL, Long.MAX_VALUE);
  }

  /** The same with other sample sizes. */
  public Sampling sized(int newOuter, int newInner) {
    return new Sampling(newOuter, newInner, groups, weights, target, budget, effort);
  }

  /** The same with at most these sample sizes. */
  public Sampling atMost(int mostOuter, int mostInner) {
    return sized(Math.min(outer, mostOuter), Math.min(inner, mostInner));
  }

  /** The same about another target. */
  public Sampling about(Target newTarget) {
    return new Sampling(outer, inner, groups, weights, newTarget, budget, effort);
  }

  /** The same with another budget. */
  public Sampling within(long newBudget) {
    return new Sampling(outer, inner, groups, weights, target, newBudget, effort);
  }

  /** The same, with both sample sizes halved until the shared samples fit in the budget. */
  public Sampling affordable() {
    return sharedRuns() <= budget || Math.max(outer, inner) <= 2
        ? this
        : sized(Math.max(2, outer / 2), Math.max(2, inner / 2)).affordable();
  }

  /** The most runs that the outer samples and the shared inner ones take. */
  double sharedRuns() {
    int sets = 1 + (groups == EssGrouping.AUTOMATIC ? EssGrouping.MOST_AUTOMATIC : groups);
    return outer + (double) Math.max(sets, Sampler.BELIEF_SAMPLES_PER_INNER) * inner;
  }
}
