package org.bed.knime.core.eig.sharp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.fit.GaussNewton.Mode;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;
import org.hipparchus.special.Gamma;

/**
 * One outcome's own proposal: a Student-t about each distinct mode of its posterior, from Laplace's
 * fit there (Beck et al. 2018).
 */
final class ModeMixture implements OwnProposal {
  /** Searches that end within two posterior sds of each other have found the same mode. */
  private static final double SAME_MODE = 4;

  /** Modes with less than this share of the mass are dropped, unless found first. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The share of draws that is spread evenly, in case the masses are misjudged. */
  private static final double EVEN_SHARE = 0.1;

  private final List<Gaussian> components = new ArrayList<>();
  private final double[] shares;
  private final double massBeyondFirst;
  private final int dimension;
  private final int freedom;
  private final double logPeak;

  /** The mixture about the ends of several searches, of which the first is always kept. */
  ModeMixture(List<Mode> modes) {
    double top = modes.stream().mapToDouble(Mode::logMass).max().orElseThrow();
    List<Mode> kept = new ArrayList<>(modes.subList(0, 1));
    for (Mode mode : modes) {
      if (mode.logMass() > top + Math.log(NEGLIGIBLE)
          && kept.stream().noneMatch(known -> same(known, mode))) {
        kept.add(mode);
      }
    }
    kept.forEach(mode -> components.add(mode.gaussian()));
    double[] masses =
        kept.size() == 1
            ? new double[] {1}
            : LogWeights.shares(kept.stream().mapToDouble(Mode::logMass).toArray(), 1);
    massBeyondFirst = 1 - masses[0];
    shares =
        Arrays.stream(masses)
            .map(mass -> (1 - EVEN_SHARE) * mass + EVEN_SHARE / masses.length)
            .toArray();
    dimension = components.get(0).mean().length;
    // Even, so that χ² is a sum of exponentials; and growing, as heavy tails waste more draws in
    // more dimensions.
    freedom = 4 + 2 * ((dimension + 1) / 2);
    logPeak =
        Gamma.logGamma(0.5 * (freedom + dimension))
            - Gamma.logGamma(0.5 * freedom)
            - 0.5 * dimension * Math.log(freedom * Math.PI);
  }

  /** Whether the second search ended at the first one's mode. */
  static boolean same(Mode first, Mode second) {
    return first.gaussian().squaredDistance(second.gaussian().mean()) < SAME_MODE;
  }

  /** The share of the posterior that lies about modes other than the first. */
  double massBeyondFirst() {
    return massBeyondFirst;
  }

  @Override
  public Draws draw(int least, SplittableRandom random) {
    int count = least * ((shares.length + 3) / 4);
    int[] chosen = LogWeights.resample(shares, count, random);
    double[][] points = new double[count][];
    for (int index = 0; index < count; index++) {
      double halfChiSquared = 0;
      for (int term = 0; term < freedom / 2; term++) {
        halfChiSquared += random.nextExponential();
      }
      Gaussian component = components.get(chosen[index]);
      double[] offset = component.covariance().colour(StandardNormal.draw(dimension, random));
      points[index] =
          Vectors.plus(component.mean(), Math.sqrt(0.5 * freedom / halfChiSquared), offset);
    }
    return new Draws(points, Arrays.stream(points).mapToDouble(this::logDensity).toArray());
  }

  @Override
  public double logDensity(double[] point) {
    if (shares.length == 1) {
      return logDensity(components.get(0), point);
    }
    double[] terms = new double[shares.length];
    Arrays.setAll(
        terms, index -> Math.log(shares[index]) + logDensity(components.get(index), point));
    return LogWeights.logSum(terms);
  }

  private double logDensity(Gaussian component, double[] point) {
    return logPeak
        - component.covariance().logVolume()
        - 0.5 * (freedom + dimension) * Math.log(1 + component.squaredDistance(point) / freedom);
  }
}
