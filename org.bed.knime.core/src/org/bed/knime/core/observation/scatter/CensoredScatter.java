package org.bed.knime.core.observation.scatter;

import org.bed.knime.core.math.StandardNormal;

/**
 * A planned reading that tells only "below the limit" when it is (Tobin 1958). An outcome below the
 * limit stands for that message, whatever its value.
 */
public final class CensoredScatter implements Scatter {
  private final Scatter full;
  private final double limit;
  private final double logBelow;
  private final double scoreBelow;

  /** The reading that would be had without the limit, and the limit. */
  public CensoredScatter(Scatter full, double limit) {
    this.full = full;
    this.limit = limit;
    this.logBelow = full.logTail(limit, -1);
    this.scoreBelow = full.tailScore(limit, -1);
  }

  @Override
  public double mean() {
    return full.mean();
  }

  @Override
  public double sd() {
    return full.sd();
  }

  @Override
  public double logDensity(double y) {
    return y < limit ? logBelow : full.logDensity(y);
  }

  @Override
  public double logBase(double y) {
    return y < limit ? -StandardNormal.LOG_PEAK : full.logBase(y);
  }

  @Override
  public double score(double y) {
    return y < limit ? scoreBelow : full.score(y);
  }

  /** Exact for a Gaussian of one sd. Any other keeps the share that such a Gaussian would. */
  @Override
  public double information() {
    double t = StandardNormal.quantileOfLog(logBelow);
    double lost = Math.exp(logBelow) * (1 - StandardNormal.varianceLostBelow(t));
    return full.information() * (1 - lost);
  }

  @Override
  public double draw(double normal) {
    return full.draw(normal);
  }

  @Override
  public double logTail(double y, int side) {
    return full.logTail(y, side);
  }

  @Override
  public double tailScore(double y, int side) {
    return full.tailScore(y, side);
  }

  @Override
  public Motion motion() {
    return Motion.STAYS;
  }

  @Override
  public void addLogDensities(double[] ys, double multiple, double[] sums) {
    double[] seen = new double[ys.length];
    full.addLogDensities(ys, multiple, seen);
    double below = multiple * logBelow;
    for (int outcome = 0; outcome < ys.length; outcome++) {
      sums[outcome] += ys[outcome] < limit ? below : seen[outcome];
    }
  }

  @Override
  public void motions(double[] ys, double slope, double[] result) {
    for (int outcome = 0; outcome < ys.length; outcome++) {
      result[outcome] = slope * score(ys[outcome]);
    }
  }
}
