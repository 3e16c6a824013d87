package org.bed.knime.core.infer.sampler;

import java.util.Optional;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.ModeSearch;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/**
 * Two runs of tempering that must agree. They start from the prior, which owes nothing to any
 * search. If that finds less evidence than a proposal about the modes does, or its runs disagree,
 * they start from the proposal.
 */
public record Tempering() implements PosteriorSampler {
  /** It takes some 200,000 points, which at a higher price is minutes of factorisations. */
  private static final double HIGHEST_PRICE = 175;

  /** Whether methods that take so many points are worth trying. */
  static boolean isAffordable(LogDensity density) {
    return density.price() <= HIGHEST_PRICE;
  }

  @Override
  public String name() {
    return "tempering";
  }

  @Override
  public Optional<Posterior> sample(
      LogDensity density, ModeSearch search, int members, Seed seed, Monitor monitor) {
    if (!isAffordable(density)) {
      return Optional.empty();
    }
    Trial trial =
        ImportanceSampler.laplace(density, search, seed.child("laplace"), monitor)
            .improved(1, seed.child("fit"), monitor);
    TemperedRuns far = TemperedRuns.fromPrior(density, seed.child(0), monitor.part(0, 0.4));
    if (far.passes() && !far.evidence().isBelow(trial.evidence())) {
      far = far.with(TemperedRuns.fromPrior(density, seed.child(1), monitor.part(0.4, 0.8)));
      if (far.passes()) {
        return Optional.of(far);
      }
    }
    TemperedRuns near =
        TemperedRuns.from(trial.proposal(), density, seed.child(2), monitor.part(0.8, 0.9))
            .with(
                TemperedRuns.from(trial.proposal(), density, seed.child(3), monitor.part(0.9, 1)));
    return Optional.of(near.evidence().isBelow(far.evidence()) ? far.doubted() : near);
  }
}
