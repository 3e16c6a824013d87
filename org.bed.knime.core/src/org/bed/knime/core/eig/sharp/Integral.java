package org.bed.knime.core.eig.sharp;

import java.util.function.IntFunction;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.problem.Knowledge;

/**
 * The integral that each outcome's own proposal is for: of its likelihood, over what is known of
 * the free coordinates.
 *
 * @param experiment what is planned
 * @param known the density of the free coordinates before the outcome
 * @param samples the outer samples, and the inner ones that all outcomes share
 * @param outcomes the outcomes of those outer samples
 * @param evidence by outer member, the integral of {@code known}
 */
record Integral(
    Experiment experiment,
    LogDensity known,
    Ensembles samples,
    Outcomes outcomes,
    IntFunction<Evidence> evidence) {
  /** Over all coordinates. */
  static Integral whole(Sampler sampler, Ensembles samples, Outcomes outcomes) {
    Knowledge knowledge = sampler.experiment().knowledge();
    Evidence evidence =
        new Evidence(knowledge.logEvidence() + samples.logSuccess(), knowledge.logEvidenceError());
    return new Integral(
        sampler.experiment(), sampler.known(), samples, outcomes, member -> evidence);
  }

  /** Whether no coordinate is held, so that the shared samples belong to the integral too. */
  boolean isWhole() {
    return known.dimension() == known.simulator().prior().dimension();
  }

  /** The parameters that made an outcome. */
  double[] truth(int outcome) {
    return samples.outer().points()[outcomes.member(outcome)];
  }

  /** The density of the free coordinates once a reading has been taken. */
  LogDensity after(double[] reading) {
    return after(known, experiment, reading);
  }

  static LogDensity after(LogDensity known, Experiment experiment, double[] reading) {
    return known.given(
        known.data().followedBy(known.simulator().written(experiment.design(), reading)));
  }
}
