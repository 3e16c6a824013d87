package org.bed.knime.core.infer.sampler;

import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/** A way to sample what is known after measurements. */
public interface Posterior {
  /** Equally weighted points. Any repeats of a point stand next to it. */
  double[][] draw(int count, Seed seed, Monitor monitor);

  /** Like {@link #draw}, but free to use the points with which the sampler was checked. */
  default double[][] members(int count, Seed seed, Monitor monitor) {
    return draw(count, seed, monitor);
  }

  /** The likelihood's mean under the prior. */
  Evidence evidence();

  /** How many independent draws the points with which it was checked are worth. */
  double effectiveSize();

  /** Whether it passes the sampler's own check. */
  boolean passes();

  /** Whether a Gaussian fits so well that there is no ridge to follow and no mode to miss. */
  default boolean isNearlyGaussian() {
    return false;
  }
}
