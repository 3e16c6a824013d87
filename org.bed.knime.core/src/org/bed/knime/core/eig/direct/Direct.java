package org.bed.knime.core.eig.direct;

import java.util.Optional;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.eig.Runs;
import org.bed.knime.core.eig.Sample;
import org.bed.knime.core.eig.Sampler;
import org.bed.knime.core.eig.Sampling;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.support.Vectors;

/**
 * Takes a shorter way to an estimate, where the samples that are drawn first show that there is
 * one.
 */
public final class Direct {
  private Direct() {}

  /** Empty where outcomes must be simulated, and whenever the user has asked for groups. */
  public static Optional<Estimate> estimate(Sampler sampler, Sampler.Outer outer, Runs forecast) {
    Sampling sampling = sampler.sampling();
    if (sampling.groups() != EssGrouping.AUTOMATIC) {
      return Optional.empty();
    }
    int[] nuisance = sampling.target().nuisance(sampler.simulator().prior());
    Sample all =
        new Sample(outer.samples().signals(), outer.samples().batches())
            .followedBy(forecast.sample());
    Optional<Estimate> linear =
        sampler.startsFromPrior() && all.size() == sampling.outer() + forecast.drawn().length
            ? LinearGaussian.estimate(
                Vectors.concat(outer.points(), forecast.points()), all.signals(), nuisance)
            : Optional.empty();
    return linear.isPresent() || nuisance.length > 0
        ? linear
        : OutcomeSum.estimate(all, sampler.monitor().quiet());
  }
}
