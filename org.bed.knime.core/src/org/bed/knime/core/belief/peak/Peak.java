package org.bed.knime.core.belief.peak;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bed.knime.core.math.Gaussian;

/**
 * Where a climb ended.
 *
 * @param gaussian Laplace's approximation, whose mean is the peak
 * @param logHeight the logarithm of the {@link Density} there; −∞ if the model fails
 * @param climbs how many climbs have ended there
 */
public record Peak(Gaussian gaussian, double logHeight, int climbs) {
  /** The highest point. */
  public double[] point() {
    return gaussian.mean();
  }

  /** Laplace's estimate of the logarithm of the peak's part of the evidence. */
  public double logMass() {
    return logHeight - gaussian.logDensity(point());
  }

  /**
   * Whether the other is about as high, and within one sd in each coordinate by itself. Climbs that
   * end on one curved ridge are that close, although a thin Gaussian takes them to be far apart.
   */
  boolean overlaps(Peak other) {
    for (int axis = 0; axis < point().length; axis++) {
      double[] unit = new double[point().length];
      unit[axis] = 1;
      if (Math.pow(point()[axis] - other.point()[axis], 2)
          > gaussian.covariance().varianceAlong(unit)) {
        return false;
      }
    }
    return Math.abs(logHeight - other.logHeight) < 2;
  }

  Peak reachedBy(int count) {
    return new Peak(gaussian, logHeight, count);
  }

  /** The peaks that are more than one sd apart, each with all its climbs, the heaviest first. */
  static List<Peak> distinct(List<Peak> ends) {
    List<Peak> kept = new ArrayList<>();
    for (Peak end :
        ends.stream().sorted(Comparator.comparingDouble(Peak::logHeight).reversed()).toList()) {
      int same = 0;
      while (same < kept.size() && kept.get(same).gaussian.squaredDistance(end.point()) > 1) {
        same++;
      }
      if (same < kept.size()) {
        Peak known = kept.get(same);
        kept.set(same, known.reachedBy(known.climbs + end.climbs));
      } else if (Double.isFinite(end.logMass())) {
        kept.add(end);
      }
    }
    kept.sort(Comparator.comparingDouble(Peak::logMass).reversed());
    return kept;
  }

  /** Those of some {@link #distinct} peaks whose mass is within so many nats of the first's. */
  static List<Peak> within(double nats, List<Peak> peaks) {
    return peaks.stream().filter(peak -> peak.logMass() > peaks.get(0).logMass() - nats).toList();
  }
}
