package org.bed.knime.core.observation.scatter;

import org.bed.knime.core.math.StandardNormal;

/** A symmetric error of a fixed shape, times an sd that may grow with the mean. */
abstract class LocationScale implements Scatter {
  private final double mean;
  private final double sd;
  private final double sdSlope;

  LocationScale(double mean, double sd, double sdSlope) {
    this.mean = mean;
    this.sd = sd;
    this.sdSlope = sdSlope;
  }

  /** The log-density of the error t, in sds. */
  abstract double logShape(double t);

  /** Minus the derivative of {@link #logShape}. */
  abstract double pull(double t);

  /** The log-probability of an error below t. */
  abstract double logBelow(double t);

  @Override
  public final double mean() {
    return mean;
  }

  @Override
  public final double sd() {
    return sd;
  }

  /** The derivative of the sd by the mean. */
  final double sdSlope() {
    return sdSlope;
  }

  /** The error of a reading, in sds. */
  final double error(double y) {
    return (y - mean) / sd;
  }

  @Override
  public final double logDensity(double y) {
    return logShape(error(y)) - Math.log(sd);
  }

  @Override
  public final double score(double y) {
    double t = error(y);
    return (pull(t) + sdSlope * (t * pull(t) - 1)) / sd;
  }

  @Override
  public final double logTail(double y, int side) {
    return logBelow(-side * error(y));
  }

  @Override
  public final double tailScore(double y, int side) {
    double t = error(y);
    return side * depthBelow(-side * t) * (1 + t * sdSlope) / sd;
  }

  /** The density at t over the probability below it. */
  double depthBelow(double t) {
    return Math.exp(logShape(t) + StandardNormal.LOG_PEAK - logBelow(t));
  }

  @Override
  public final Motion motion() {
    return Motion.SLIDES;
  }

  @Override
  public final void motions(double[] ys, double slope, double[] result) {
    double growth = slope * sdSlope / sd;
    double centre = mean;
    for (int outcome = 0; outcome < ys.length; outcome++) {
      result[outcome] = slope + (ys[outcome] - centre) * growth;
    }
  }
}
