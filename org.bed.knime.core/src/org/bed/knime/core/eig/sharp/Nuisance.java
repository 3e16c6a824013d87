package org.bed.knime.core.eig.sharp;

import java.util.Optional;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.Sampler;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.Ensembles;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The information about some parameters alone (Feng and Marzouk 2019). By the chain rule, it is
 * that about everything less that about the rest with the target known. Earlier measurements tie
 * the rest to the target, which takes a second integral.
 */
public final class Nuisance {
  /**
   * What own proposals took for the network's 37 weights. Their errors partly cancel those of the
   * whole, so {@link Families}, which need a tenth of the runs, serve only smaller budgets.
   */
  private static final long RUNS_PER_OUTCOME = 300;

  private Nuisance() {}

  /** Takes the rest's share out of the terms of the given outcomes. */
  public static void integrateOut(
      BatchStatistics terms, Sampler sampler, Ensembles samples, Outcomes outcomes) {
    int[] rest = sampler.sampling().target().nuisance(sampler.simulator().prior());
    if (rest.length == 0) {
      return;
    }
    Experiment experiment = sampler.experiment();
    // What the whole teaches bounds what a part does, however poorly the rest is integrated.
    terms.centred().fallBackOn(0, terms.meanUpperTerm());
    Optional<BatchStatistics> shared =
        sampler.runsLeft() < RUNS_PER_OUTCOME * outcomes.size()
            ? new Families(sampler, samples.outer(), rest).terms()
            : Optional.empty();
    if (shared.isPresent()) {
      terms.combine(shared.get().standingFor(outcomes.size()).centred(), -1);
      return;
    }
    OwnProposals given = new OwnProposals(experiment, sampler.runsLeft(), outcomes, samples, rest);
    terms.combine(about(given, sampler, sampler.startsFromPrior() ? 1 : 0.5, "given"), -1);
    if (!sampler.startsFromPrior()) {
      Signals none =
          sampler
              .simulator()
              .signals(
                  samples.outer().points(), Design.of(), ForwardModel.NO_SLOPES, Monitor.SILENT);
      Outcomes before =
          new Outcomes(
              new OuterSamples(none, new double[0][], outcomes.outer().batches()),
              outcomes.mirrored());
      Experiment nothing =
          new Experiment(experiment.knowledge(), Design.of(), experiment.variables());
      terms.combine(
          about(
              new OwnProposals(nothing, sampler.runsLeft(), before, samples, rest),
              sampler,
              1,
              "tied"),
          1);
    }
  }

  private static BatchStatistics about(
      OwnProposals proposals, Sampler sampler, double share, String name) {
    int count = proposals.outcomes().size();
    return proposals
        .serve(
            sampler.sampling().purpose().served(Vectors.indices(count)),
            sampler,
            share,
            sampler.seed().child(name))
        .terms()
        .standingFor(count)
        .centred();
  }
}
