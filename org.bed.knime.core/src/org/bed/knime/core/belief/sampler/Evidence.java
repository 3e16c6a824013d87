package org.bed.knime.core.belief.sampler;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The logarithm of the likelihood's mean under the prior, less ½·log(2π) per measurement.
 *
 * @param log its estimate
 * @param error the standard error of that
 */
public record Evidence(double log, double error) {
  /** Of a sampler that has found nothing. */
  static final Evidence NONE = new Evidence(Double.NEGATIVE_INFINITY, 0);

  /** Bridge sampling's iteration gains a digit or so in each round. */
  private static final int ROUNDS = 30;

  /** From the weights of importance sampling. */
  static Evidence ofWeights(double[] logWeights) {
    double ess = LogWeights.effectiveSize(LogWeights.shares(logWeights, 1));
    return new Evidence(
        LogWeights.logSum(logWeights) - Math.log(logWeights.length),
        Math.sqrt(Math.max(0, 1 / ess - 1.0 / logWeights.length)));
  }

  /**
   * Whether this falls short of another estimate by more than chance explains, and by enough to
   * matter: a tenth of the mass.
   */
  boolean isBelow(Evidence other) {
    return other.log - log > 0.1 + 3.5 * Math.hypot(error, other.error);
  }

  /** The mean of two independent estimates that agree. */
  Evidence averaged(Evidence other) {
    return new Evidence((log + other.log) / 2, Math.hypot(error, other.error) / 2);
  }

  /**
   * By bridge sampling (Meng and Wong 1996) between a posterior's points and a Gaussian, or this
   * estimate if that is no better. The Gaussian is fitted to one half of the points and bridged to
   * the other.
   */
  Evidence refined(Density density, double[][] points, Seed seed, Monitor monitor) {
    int half = points.length / 2;
    Gaussian fit = Gaussian.fit(Arrays.copyOf(points, half));
    SplittableRandom random = seed.random();
    double[][] both = Arrays.copyOf(points, 2 * half);
    for (int index = 0; index < half; index++) {
      both[index] = fit.point(StandardNormal.draw(fit.mean().length, random));
    }
    double[] ratios = density.logs(both, monitor);
    Arrays.setAll(ratios, index -> ratios[index] - fit.logDensity(both[index]));
    double[] ofGaussian = new double[half];
    double[] ofPosterior = new double[half];
    double estimate = log;
    for (int round = 0; round < ROUNDS; round++) {
      for (int index = 0; index < half; index++) {
        ofGaussian[index] = 1 / (1 + Math.exp(estimate - ratios[index]));
        ofPosterior[index] = 1 / (1 + Math.exp(ratios[half + index] - estimate));
      }
      estimate += Math.log(Vectors.sum(ofGaussian) / Vectors.sum(ofPosterior));
    }
    // The posterior's points are not quite independent, so their part counts twice.
    double bridged =
        Math.sqrt((relativeVariance(ofGaussian) + 2 * relativeVariance(ofPosterior)) / half);
    return bridged < error && Double.isFinite(estimate) ? new Evidence(estimate, bridged) : this;
  }

  private static double relativeVariance(double[] values) {
    return Vectors.variance(values) / Math.pow(Vectors.mean(values), 2);
  }
}
