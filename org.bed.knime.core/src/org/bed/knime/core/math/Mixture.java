package org.bed.knime.core.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * A mixture of Gaussians, fitted by expectation-maximisation.
 *
 * @param shares each part's probability
 * @param parts the Gaussians
 */
public record Mixture(double[] shares, List<Gaussian> parts) {
  /** The share of draws that is spread evenly, in case masses are misjudged. */
  public static final double SPREAD = 0.1;

  /** Enough parts to follow a bend or a funnel. */
  public static final int PARTS = 6;

  /** From k-means clusters, further rounds hardly improve a proposal. */
  private static final int ROUNDS = 4;

  /** The effective points that a part needs for each number that describes it. */
  private static final double POINTS_PER_NUMBER = 4;

  /** No part need be thinner than this against all the points. */
  private static final double THINNEST_PART = 1e-3;

  /** Enough resampled points to place the clusters. */
  private static final int CLUSTERED = 512;

  /** A single Gaussian. */
  public static Mixture of(Gaussian only) {
    return new Mixture(new double[] {1}, List.of(only));
  }

  /** Shares that follow some masses, except for a part that all get alike. */
  public static double[] spread(double[] masses) {
    return Vectors.plus(Vectors.filled(masses.length, SPREAD / masses.length), 1 - SPREAD, masses);
  }

  /** The distribution of the free coordinates, as a function of a point that gives the others. */
  public Function<double[], Mixture> conditional(int[] free) {
    int[] held = Vectors.others(parts.get(0).mean().length, free);
    Mixture marginal =
        new Mixture(shares, parts.stream().map(part -> part.marginal(held)).toList());
    List<Function<double[], Gaussian>> each =
        parts.stream().map(part -> part.conditional(free)).toList();
    return point ->
        new Mixture(
            LogWeights.shares(marginal.logParts(Vectors.select(point, held)), 1),
            each.stream().map(part -> part.apply(point)).toList());
  }

  /** Fits equally weighted points with at most so many parts. */
  public static Mixture fit(double[][] points, int most, Seed seed, Monitor monitor) {
    Gaussian anchor = Gaussian.fit(points).widened(THINNEST_PART);
    return fit(
        points, Vectors.filled(points.length, 1.0 / points.length), anchor, most, seed, monitor);
  }

  /**
   * As many parts as the points can bear, up to a limit.
   *
   * @param weights they sum to one
   * @param anchor a Gaussian that is no wider than the parts should be
   */
  public static Mixture fit(
      double[][] points, double[] weights, Gaussian anchor, int most, Seed seed, Monitor monitor) {
    int dimension = points[0].length;
    double size = LogWeights.effectiveSize(weights);
    Gaussian whole = Gaussian.fit(points, weights, anchor);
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
        parts.add(Gaussian.fit(points, weights, anchor));
        logShares.add(Math.log(total));
      }
    }
    return parts.isEmpty()
        ? of(whole)
        : new Mixture(LogWeights.shares(logShares.build().toArray(), 1), parts);
  }

  /** This mixture, and another that takes the given share. */
  public Mixture with(double share, Mixture other) {
    return new Mixture(
        Vectors.concat(
            Vectors.plus(new double[shares.length], 1 - share, shares),
            Vectors.plus(new double[other.shares.length], share, other.shares)),
        Stream.concat(parts.stream(), other.parts.stream()).toList());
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
