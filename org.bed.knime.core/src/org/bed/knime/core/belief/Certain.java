package org.bed.knime.core.belief;

import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.sampler.Posterior;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/**
 * The posterior of no parameter at all, as of a rival model that has only known numbers.
 *
 * @param evidence its likelihood
 */
record Certain(Evidence evidence) implements Posterior {
  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    return new double[count][0];
  }

  @Override
  public double effectiveSize() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean passes() {
    return true;
  }
}
