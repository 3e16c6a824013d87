package org.bed.knime.core.model.pde;

/** What carries and removes the substance. The wind at time t is wind + rate·t. */
record Transport(
    double diffusivity, double decay, double windX, double windY, double rateX, double rateY) {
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
