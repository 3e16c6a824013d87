package org.bed.knime.core.infer.proposal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.LogGamma;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/**
 * A mixture with Student's t in place of each Gaussian, so that no posterior's tail is heavier.
 * Every importance sampler proposes from one.
 */
final class StudentMixture {
  private final Mixture mixture;
  private final int dimension;

  /**
   * It grows with the dimension, so that the heavy tails always cost about a tenth of the draws,
   * and is even, so that χ² is a sum of exponentials.
   */
  private final int freedom;

  private final double[] logPeaks;

  /** With the centres, scales and shares of the Gaussians. */
  StudentMixture(Mixture mixture) {
    this.mixture = mixture;
    dimension = mixture.parts().get(0).mean().length;
    freedom = 4 + 2 * ((dimension + 1) / 2);
    double logPeak =
        LogGamma.value(0.5 * (freedom + dimension))
            - LogGamma.value(0.5 * freedom)
            - 0.5 * dimension * Math.log(freedom * Math.PI);
    logPeaks = new double[mixture.parts().size()];
    Arrays.setAll(
        logPeaks,
        part ->
            logPeak
                + Math.log(mixture.shares()[part])
                - mixture.parts().get(part).covariance().logVolume());
  }

  /** The number of its parts. */
  int parts() {
    return logPeaks.length;
  }

  /** Independent standard normals for so many draws. */
  double[][] normals(int count, SplittableRandom random) {
    double[][] normals = new double[count][];
    Arrays.setAll(normals, index -> StandardNormal.draw(dimension, random));
    return normals;
  }

  /** One draw for each row of standard normals, which are used up. The parts follow each other. */
  double[][] draw(double[][] normals, Ties ties, SplittableRandom random) {
    int[] owners = LogWeights.resample(mixture.shares(), normals.length, random);
    double[][] draws = new double[normals.length][];
    for (int from = 0, to = 0; from < draws.length; from = to) {
      while (to < draws.length && owners[to] == owners[from]) {
        to++;
      }
      Gaussian part = mixture.parts().get(owners[from]);
      ties.tie(Arrays.copyOfRange(normals, from, to), part, random);
      double scale = 1;
      for (int index = from; index < to; index++) {
        scale = (index - from) % ties.size() == 0 ? scale(random) : scale;
        draws[index] = Vectors.plus(part.mean(), scale, part.covariance().colour(normals[index]));
      }
    }
    return draws;
  }

  /** The logarithm of the density. */
  double logDensity(double[] point) {
    double[] logs = logPeaks.clone();
    for (int part = 0; part < logs.length; part++) {
      double distance = mixture.parts().get(part).squaredDistance(point);
      logs[part] -= 0.5 * (freedom + dimension) * Math.log(1 + distance / freedom);
    }
    return logs.length == 1 ? logs[0] : LogWeights.logSum(logs);
  }

  private double scale(SplittableRandom random) {
    double halfChiSquared = 0;
    for (int term = 0; term < freedom / 2; term++) {
      halfChiSquared += random.nextExponential();
    }
    return Math.sqrt(0.5 * freedom / halfChiSquared);
  }
}
