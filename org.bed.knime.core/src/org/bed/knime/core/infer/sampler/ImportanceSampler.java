package org.bed.knime.core.infer.sampler;

import java.util.Optional;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.ModeSearch;
import org.bed.knime.core.infer.proposal.Proposal;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/**
 * Importance sampling from a proposal about the modes, which learns from its own draws.
 *
 * @param alongRidges whether the proposal is bent along the ridges that the modes lie on
 */
public record ImportanceSampler(boolean alongRidges) implements PosteriorSampler {
  /** Above this efficiency, a round of learning costs more draws than it saves. */
  private static final double GOOD = 0.6;

  /** Laplace's approximation that is this efficient has missed nothing near it. */
  private static final double FAIR = 0.35;

  /**
   * A chart that loses more of its draws folds within the posterior, and misses what lies beyond.
   */
  private static final double MOST_LOST = 0.03;

  /** A ridge's chart takes work that grows with the cube of the directions that it bends. */
  private static final int MOST_BENT = 24;

  @Override
  public String name() {
    return alongRidges ? "importance sampling along ridges" : "importance sampling";
  }

  @Override
  public Optional<Posterior> sample(
      LogDensity density, ModeSearch search, int members, Seed seed, Monitor monitor) {
    if (alongRidges
        && (search.modes().isEmpty()
            || !Tempering.isAffordable(density)
            || Math.min(density.dimension(), density.data().size()) > MOST_BENT)) {
      return Optional.empty();
    }
    Trial first =
        alongRidges
            ? Trial.brief(Proposal.alongRidges(density, search.modes(), monitor), seed, monitor)
            : laplace(density, search, seed, monitor);
    if (alongRidges && first.lost() >= MOST_LOST) {
      return Optional.empty();
    }
    Trial fitted =
        first.improved(Tempering.isAffordable(density) ? GOOD : FAIR, seed.child("fit"), monitor);
    return fitted.efficiency() < ImportancePosterior.LEAST_EFFICIENCY && !density.isDear()
        ? Optional.empty()
        : Optional.of(
            ImportancePosterior.of(
                fitted,
                density,
                !alongRidges && first.efficiency() > FAIR,
                members,
                seed.child("weigh"),
                monitor));
  }

  /** Laplace's approximations. Draws that are far too heavy for them may lie on a missed mode. */
  static Trial laplace(LogDensity density, ModeSearch search, Seed seed, Monitor monitor) {
    Trial trial = Trial.of(Proposal.laplace(density, search.modes(), monitor), seed, monitor);
    return trial.efficiency() < FAIR
            && !density.isDear()
            && search.climbFrom(trial.heaviest(Inference.SCOUTS), monitor)
        ? Trial.of(Proposal.laplace(density, search.modes(), monitor), seed.child("again"), monitor)
        : trial;
  }
}
