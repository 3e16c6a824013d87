package org.bed.knime.core.model.pde.equation;

/** What carries and removes the substance. The wind at time t is wind + rate·t. */
public record Transport(
    double diffusivity, double decay, double windX, double windY, double rateX, double rateY) {

  /** What has decayed to exp(−30) is lost in rounding. */
  private static final double DECAYS_KEPT = 30;

  /** The largest exponent of growth. Kernels in single precision would overflow not far beyond. */
  private static final double MOST_GROWTH = 50;

  /** How long before the given time the oldest release that still counts was made. */
  public double oldestLag(double time) {
    return oldestLag(decay, time);
  }

  /** The same for any decay, and for the time since the first release. */
  public static double oldestLag(double decay, double time) {
    if (-decay * time > MOST_GROWTH) {
      throw UnresolvedException.growth(-decay * time);
    }
    return decay > 0 ? Math.min(time, DECAYS_KEPT / decay) : time;
  }
}
