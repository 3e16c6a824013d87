package org.bed.knime.core.belief.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.KMeans;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * A mixture of Gaussians, fitted by expectation-maximisation.
 *
 * @param shares each part's probability
 * @param parts the Gaussians
 */
public record Mixture(double[] shares, List<Gaussian> parts) {
  /** From k-means clusters, further rounds hardly improve a proposal. */
  private static final int ROUNDS = 4;

  /** The effective points that a part needs for each number that describes it. */
  private static final double POINTS_PER_NUMBER = 4;

  /** Enough resampled points to place the clusters. */
  private static final int CLUSTERED = 512;

  static Mixture of(Gaussian only) {
    return new Mixture(new double[] {1}, List.of(only));
  }

  /** Fits equally weighted points, with no part much thinner than a share of the whole. */
  public static Mixture fit(
      double[][] points, double thinnest, int most, Seed seed, Monitor monitor) {
    Gaussian anchor = Scatter.widened(Gaussian.fit(points), thinnest);
    return fit(
        points, Vectors.filled(points.length, 1.0 / points.length), anchor, most, seed, monitor);
  }

  /**
   * As many parts as the points can bear, up to a limit.
   *
   * @param weights they sum to one
   * @param anchor a Gaussian that is no wider than the parts should be
   */
  static Mixture fit(
      double[][] points, double[] weights, Gaussian anchor, int most, Seed seed, Monitor monitor) {
    int dimension = points[0].length;
    double size = LogWeights.effectiveSize(weights);
    Gaussian whole = Scatter.of(points, weights, anchor);
    int count =
        (int) Math.min(most, size / (POINTS_PER_NUMBER * (dimension + 1) * (dimension + 2) / 2));
    if (count < 2) {
      return of(whole);
    }
    double[][] some =
        Vectors.select(points, LogWeights.resample(weights, CLUSTERED, seed.random()));
    double[][] white =
        Arrays.stream(some)
            .map(point -> whole.covariance().whiten(Vectors.plus(point, -1, whole.mean())))
            .toArray(double[][]::new);
    int[] labels = KMeans.cluster(white, count, seed, monitor);
    double[][] claims = Vectors.zeros(count, CLUSTERED);
    for (int index = 0; index < CLUSTERED; index++) {
      claims[labels[index]][index] = 1.0 / CLUSTERED;
    }
    Mixture mixture = maximise(some, claims, anchor, whole);
    for (int round = 0; round < ROUNDS; round++) {
      monitor.checkCancelled();
      mixture = maximise(points, mixture.claims(points, weights), anchor, whole);
    }
    return mixture;
  }

  /** For each part, the weight of each point that falls to it. */
  private double[][] claims(double[][] points, double[] weights) {
    double[][] claims = Vectors.zeros(parts.size(), points.length);
    for (int index = 0; index < points.length; index++) {
      if (weights[index] > 0) {
        double[] own = LogWeights.shares(logParts(points[index]), 1);
        for (int part = 0; part < own.length; part++) {
          claims[part][index] = weights[index] * own[part];
        }
      }
    }
    return claims;
  }

  /** A part with too few points to have a shape is dropped. */
  private static Mixture maximise(
      double[][] points, double[][] claims, Gaussian anchor, Gaussian whole) {
    List<Gaussian> parts = new ArrayList<>();
    DoubleStream.Builder logShares = DoubleStream.builder();
    for (double[] claim : claims) {
      double total = Vectors.sum(claim);
      double[] weights = Vectors.plus(new double[claim.length], 1 / total, claim);
      if (LogWeights.effectiveSize(weights) > 2 * (points[0].length + 2)) {
        parts.add(Scatter.of(points, weights, anchor));
        logShares.add(Math.log(total));
      }
    }
    return parts.isEmpty()
        ? of(whole)
        : new Mixture(LogWeights.shares(logShares.build().toArray(), 1), parts);
  }

  /** This mixture, and a further part that takes the given share. */
  Mixture with(double share, Gaussian part) {
    return new Mixture(
        Vectors.concat(
            Vectors.plus(new double[shares.length], 1 - share, shares), new double[] {share}),
        Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  /** For each part, the logarithm of its share times its density. */
  public double[] logParts(double[] point) {
    double[] logs = new double[shares.length];
    for (int part = 0; part < logs.length; part++) {
      logs[part] = Math.log(shares[part]) + parts.get(part).logDensity(point);
    }
    return logs;
  }
}
