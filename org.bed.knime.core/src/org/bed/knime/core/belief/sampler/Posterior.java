package org.bed.knime.core.belief.sampler;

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
}
