package org.bed.knime.core.eig.sharp;

import java.util.SplittableRandom;

/** Where the draws of a single outcome come from. It covers the free coordinates alone. */
interface OwnProposal {
  /**
   * Independent draws.
   *
   * @param values the free coordinates of each
   * @param logDensities the density at each; +∞, which takes all weight away, for one that failed
   */
  record Draws(double[][] values, double[] logDensities) {}

  /** At least so many draws. */
  Draws draw(int count, SplittableRandom random);

  /** The logarithm of the density; −∞ where no draw can land. */
  double logDensity(double[] values);
}
