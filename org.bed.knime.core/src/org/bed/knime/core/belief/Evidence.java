package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The logarithm of the likelihood's mean under the prior, less ½·log(2π) per measurement.
 *
 * @param log its estimate
 * @param error the standard error of that
 */
record Evidence(double log, double error) {
  private static final int ROUNDS = 30;

  /** From the weights of importance sampling. */
  static Evidence ofWeights(double[] logWeights) {
    double ess = LogWeights.effectiveSize(LogWeights.shares(logWeights, 1));
    return new Evidence(
        LogWeights.logSum(logWeights) - Math.log(logWeights.length),
        Math.sqrt(Math.max(0, 1 / ess - 1.0 / logWeights.length)));
  }

  /**
   * By bridge sampling between a posterior's points and a Gaussian, or this estimate if that is no
   * better. The Gaussian is fitted to one half of the points and bridged to the other.
   */
  Evidence refined(
      Simulator simulator, Measurements data, double[][] points, Seed seed, Monitor monitor) {
    int half = points.length / 2;
    Gaussian fit = Gaussian.fit(Arrays.copyOf(points, half));
    SplittableRandom random = seed.random();
    double[][] both = Arrays.copyOf(points, 2 * half);
    for (int index = 0; index < half; index++) {
      both[index] = fit.point(StandardNormal.draw(fit.mean().length, random));
    }
    double[] ratios = simulator.logLikelihoods(both, data, monitor);
    Arrays.setAll(
        ratios,
        index ->
            ratios[index] + StandardNormal.logDensity(both[index]) - fit.logDensity(both[index]));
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
    return bridged < error ? new Evidence(estimate, bridged) : this;
  }

  private static double relativeVariance(double[] values) {
    return Vectors.variance(values) / Math.pow(Vectors.mean(values), 2);
  }
}
