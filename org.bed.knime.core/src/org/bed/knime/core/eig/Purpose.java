package org.bed.knime.core.eig;

import org.bed.knime.core.support.Vectors;

/**
 * What an estimate is for, which decides how much is spent on outcomes that no proposal reaches.
 */
public enum Purpose {
  /**
   * It goes to the user. At 30 effective samples the logarithm's bias, 1/(2·ESS), is 0.017 before
   * it is corrected.
   */
  REPORT(30, Integer.MAX_VALUE, true, 2000),
  /** It decides between designs, whose biases largely cancel. */
  COMPARE(6, Integer.MAX_VALUE, true, 20),
  /** Only its gradient's rough direction matters, so a few sharp outcomes stand for them all. */
  CLIMB(3, 64, false, 20);

  private final double leastEss;
  private final int mostServed;
  private final boolean seeksModes;
  private final double workPerRun;

  Purpose(double leastEss, int mostServed, boolean seeksModes, double workPerRun) {
    this.workPerRun = workPerRun;
    this.leastEss = leastEss;
    this.mostServed = mostServed;
    this.seeksModes = seeksModes;
  }

  /** Outcomes with fewer effective inner samples than this get a proposal of their own. */
  public double leastEss() {
    return leastEss;
  }

  /** Whether posteriors are searched for modes other than the nearest. */
  public boolean seeksModes() {
    return seeksModes;
  }

  /**
   * The multiplications that each run of the budget pays for, where every member needs a
   * factorisation. 2,000 take as long as a formula's run. A search makes some hundred estimates, so
   * each gets a hundredth.
   */
  double workPerRun() {
    return workPerRun;
  }

  /** Those of the outcomes that are served, evenly spread over the list. */
  public int[] served(int[] outcomes) {
    return outcomes.length <= mostServed
        ? outcomes
        : Vectors.select(outcomes, Vectors.evenly(mostServed, outcomes.length));
  }
}
