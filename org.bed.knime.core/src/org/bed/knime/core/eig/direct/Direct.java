package org.bed.knime.core.eig.direct;

import java.util.Optional;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Runs;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sample.Sampling;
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
    int[] nuisance = sampler.nuisance();
    Sample all =
        new Sample(outer.samples().signals(), outer.samples().batches())
            .followedBy(forecast.sample());
    Optional<Estimate> linear =
        sampler.startsFromPrior() && all.size() == sampling.outer() + forecast.drawn().length
            ? LinearGaussian.estimate(
                Vectors.concat(outer.points(), forecast.points()), all.signals(), nuisance)
            : Optional.empty();
    Optional<Estimate> found =
        linear.isPresent() || nuisance.length > 0
            ? linear
            : OutcomeSum.estimate(all, sampler.monitor().quiet());
    if (found.isPresent()) {
      sampler.diagnose(
          linear.isPresent() ? "closed form for a linear model" : "sum over all outcomes",
          "used",
          all.size());
    }
    return found;
  }
}
