package org.bed.knime.core.infer.mode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/**
 * Where a climb ended.
 *
 * @param point all coordinates, the free ones at the mode
 * @param gaussian Laplace's approximation there, over the free coordinates
 * @param logHeight the {@link LogDensity} there; −∞ if the model fails
 * @param climbs how many climbs have ended there
 */
public record Mode(double[] point, Gaussian gaussian, double logHeight, int climbs) {
  /** Laplace's estimate of the logarithm of the mode's part of the density's integral. */
  public double logMass() {
    return logHeight
        + gaussian.covariance().logVolume()
        - gaussian.mean().length * StandardNormal.LOG_PEAK;
  }

  /** Whether another climb ended within so many of this mode's sds. */
  public boolean isNear(Mode other, double sds) {
    return gaussian.squaredDistance(other.gaussian.mean()) <= sds * sds;
  }

  /**
   * Whether the other is about as high, and within one sd in each coordinate by itself. Climbs that
   * end on one curved ridge are that close, although a thin Gaussian takes them to be far apart.
   */
  boolean overlaps(Mode other) {
    double[] offset = Vectors.plus(gaussian.mean(), -1, other.gaussian.mean());
    return Math.abs(logHeight - other.logHeight) < 2
        && IntStream.range(0, offset.length)
            .allMatch(axis -> offset[axis] * offset[axis] <= gaussian.variance(axis));
  }

  Mode reachedBy(int count) {
    return new Mode(point, gaussian, logHeight, count);
  }

  /**
   * The modes that are more than so many sds apart, each with all its climbs, the heaviest first.
   */
  public static List<Mode> distinct(List<Mode> ends, double sds) {
    List<Mode> kept = new ArrayList<>();
    for (Mode end :
        ends.stream().sorted(Comparator.comparingDouble(Mode::logHeight).reversed()).toList()) {
      int same = 0;
      while (same < kept.size() && !kept.get(same).isNear(end, sds)) {
        same++;
      }
      if (same < kept.size()) {
        Mode known = kept.get(same);
        kept.set(same, known.reachedBy(known.climbs + end.climbs));
      } else if (Double.isFinite(end.logMass())) {
        kept.add(end);
      }
    }
    kept.sort(Comparator.comparingDouble(Mode::logMass).reversed());
    return kept;
  }

  /** Laplace's approximation at each mode, in proportion to their masses. */
  public static Mixture mixture(List<Mode> modes) {
    double[] masses = modes.stream().mapToDouble(Mode::logMass).toArray();
    return modes.size() == 1
        ? Mixture.of(modes.get(0).gaussian())
        : new Mixture(
            Mixture.spread(LogWeights.shares(masses, 1)),
            modes.stream().map(Mode::gaussian).toList());
  }

  /** Those of some {@link #distinct} modes whose mass is within so many nats of the first's. */
  public static List<Mode> within(double nats, List<Mode> modes) {
    return modes.stream().filter(mode -> mode.logMass() > modes.get(0).logMass() - nats).toList();
  }
}
