package org.bed.knime.core.infer;

import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.support.Vectors;

/** What a result is for, which decides how much is spent on it. */
public enum Effort {
  /**
   * It goes to the user. At 30 effective samples the logarithm's bias, 1/(2·ESS), is 0.017 before
   * it is corrected.
   */
  REPORT(30, Integer.MAX_VALUE, 1),
  /**
   * It decides between designs, whose biases largely cancel. A search makes some hundred such
   * estimates, so each may spend a hundredth on factorisations.
   */
  COMPARE(6, Integer.MAX_VALUE, 0.01),
  /** Only its gradient's rough direction matters, so a few sharp outcomes stand for them all. */
  CLIMB(3, 64, 0.01);

  private final double leastEss;
  private final int mostServed;
  private final double share;

  Effort(double leastEss, int mostServed, double share) {
    this.leastEss = leastEss;
    this.mostServed = mostServed;
    this.share = share;
  }

  /** The fewest effective samples that a posterior should rest on. */
  public double leastEss() {
    return leastEss;
  }

  /** A gap between lower and upper terms, which is about 1/ESS, that is not worth closing. */
  public double smallGap() {
    return 0.5 / leastEss;
  }

  /** One at which the correction of the bias still holds. */
  public double bearableGap() {
    return 3 / leastEss;
  }

  /** Whether posteriors are searched for modes other than the nearest. */
  public boolean seeksModes() {
    return this != CLIMB;
  }

  /** How many points of a density a budget of model runs pays for. */
  public double points(long budget, LogDensity density) {
    return density.price() > 1 ? share * budget / density.price() : budget;
  }

  /** Those of the outcomes that are served, evenly spread over the list. */
  public int[] served(int[] outcomes) {
    return outcomes.length <= mostServed
        ? outcomes
        : Vectors.select(outcomes, Vectors.evenly(mostServed, outcomes.length));
  }

  /** The part of a job that works with this effort, as diagnostics name it. */
  public String stage() {
    return this == REPORT ? "estimate" : "trial estimates";
  }
}
