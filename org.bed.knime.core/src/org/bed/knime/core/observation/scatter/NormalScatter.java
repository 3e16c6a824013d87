package org.bed.knime.core.observation.scatter;

import org.bed.knime.core.math.StandardNormal;

/** A Gaussian error. */
public final class NormalScatter extends LocationScale {
  /** With an sd that changes with the mean at the given rate. */
  public NormalScatter(double mean, double sd, double sdSlope) {
    super(mean, sd, sdSlope);
  }

  @Override
  double logShape(double t) {
    return -0.5 * t * t;
  }

  @Override
  double pull(double t) {
    return t;
  }

  @Override
  double logBelow(double t) {
    return StandardNormal.logBelow(t);
  }

  @Override
  double depthBelow(double t) {
    return StandardNormal.depthBelow(t);
  }

  @Override
  public double information() {
    return (1 + 2 * sdSlope() * sdSlope()) / (sd() * sd());
  }

  @Override
  public double draw(double normal) {
    return mean() + sd() * normal;
  }

  @Override
  public void addLogDensities(double[] ys, double multiple, double[] sums) {
    double mean = mean();
    double factor = -0.5 * multiple / (sd() * sd());
    double peak = -multiple * Math.log(sd());
    for (int outcome = 0; outcome < ys.length; outcome++) {
      double residual = ys[outcome] - mean;
      sums[outcome] = sums[outcome] + peak + residual * residual * factor;
    }
  }

  @Override
  public void pulls(double[] ys, double[] result) {
    double mean = mean();
    double precision = 1 / (sd() * sd());
    for (int outcome = 0; outcome < ys.length; outcome++) {
      result[outcome] = (ys[outcome] - mean) * precision;
    }
  }
}
