package org.bed.knime.core.infer.sampler;

import java.util.Optional;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.ModeSearch;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/** One method of sampling a posterior. Each stands alone. */
public interface PosteriorSampler {
  /** What diagnostics call it. */
  String name();

  /** Whether the search for modes must come first. */
  default boolean needsModes() {
    return true;
  }

  /**
   * The posterior, or empty if the method does not suit the density.
   *
   * @param search has found the modes, and learns of any that sampling meets
   * @param members how many will be wanted
   */
  Optional<Posterior> sample(
      LogDensity density, ModeSearch search, int members, Seed seed, Monitor monitor);
}
