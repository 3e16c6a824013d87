package org.bed.knime.core.model.pde;

/** What carries and removes the substance. The wind at time t is wind + rate·t. */
record Transport(
    double diffusivity, double decay, double windX, double windY, double rateX, double rateY) {
  private static final double DECAYS_KEPT = 30;

  /** The largest exponent of growth. Kernels in single precision would overflow not far beyond. */
  private static final double MOST_GROWTH = 50;

  /** How long before the given time the oldest release that still counts was made. */
  double oldestLag(double time) {
    if (-decay * time > MOST_GROWTH) {
      throw UnresolvedException.growth(-decay * time);
    }
    return decay > 0 ? Math.min(time, DECAYS_KEPT / decay) : time;
  }

  /** The way back along x from a sensor. */
  Drift alongX(Sensor sensor, Domain domain) {
    double speed = -(windX + rateX * sensor.time());
    return new Drift(domain.xMin(), domain.xMax(), sensor.x(), diffusivity, speed, rateX);
  }

  /** The way back along y from a sensor. */
  Drift alongY(Sensor sensor, Domain domain) {
    double speed = -(windY + rateY * sensor.time());
    return new Drift(domain.yMin(), domain.yMax(), sensor.y(), diffusivity, speed, rateY);
  }
}
