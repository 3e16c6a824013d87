package org.bed.knime.core.belief.sampler;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.belief.peak.Peak;

/**
 * A posterior, with what is known of how far to trust it.
 *
 * @param posterior the way to sample it
 * @param members equally weighted points
 * @param peaks the peaks that may hold a share of it, the heaviest first; none if none was sought
 * @param doubt why the members may not stand for the posterior, if there is a reason
 */
public record Sampled(
    Posterior posterior, double[][] members, List<Peak> peaks, Optional<Doubt> doubt) {
  /** What can go wrong in sampling. */
  public enum Doubt {
    /** Independent runs disagree, or leave out a peak that the search has found. */
    SHAPE,
    /** The search kept finding new peaks, and met the best of them too seldom. */
    RIVALS
  }
}
