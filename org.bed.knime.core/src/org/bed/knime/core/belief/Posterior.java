package org.bed.knime.core.belief;

import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/** A way to sample what is known after measurements. */
interface Posterior {
  /** Equally weighted points. Any repeats of a point stand next to it. */
  double[][] draw(int count, Seed seed, Monitor monitor);

  /** The likelihood's mean under the prior. */
  Evidence evidence();
}
