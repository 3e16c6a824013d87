package org.bed.knime.core.eki;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * One ensemble Kalman step towards the pooled posterior of each group (Yang et al., eqs. 18 and
 * 29). It runs no model.
 */
public final class PooledEki {
  /** A proposal that is too narrow costs far more than one that is too wide. */
  private static final double WIDENING = 1.1;

  /** In prior sds. It keeps the covariance invertible when members are fewer than directions. */
  private static final double THINNEST = 1e-3;

  private final double[][] points;
  private final Forecast forecast;
  private final OuterSamples outer;
  private final double[] poolingWeights;

  /**
   * Prepares the updates.
   *
   * @param points the inner prior ensemble that the forecast was made from
   * @param poolingWeights each outer sample's positive weight ν within its group
   */
  public PooledEki(
      double[][] points, Forecast forecast, OuterSamples outer, double[] poolingWeights) {
    this.points = points;
    this.forecast = forecast;
    this.outer = forecast.tame(outer);
    this.poolingWeights = poolingWeights;
  }

  /** The mean observation of a group. */
  public Pool pool(int[] members) {
    return Pool.of(outer, members, poolingWeights);
  }

  /** For each group, the ensemble after its update. */
  public List<double[][]> update(Groups groups, Seed seed, Monitor monitor) {
    return Parallel.map(
        groups.count(),
        monitor,
        group -> update(groups.members(group), seed.child("update").child(group), monitor));
  }

  /** The ensemble after the update θ + K(ȳ + η − f(θ)), with η drawn from the pooled noise. */
  public double[][] update(int[] members, Seed seed, Monitor monitor) {
    Pool pool = pool(members);
    KalmanGain gain = new KalmanGain(points, forecast, pool, monitor);
    double[] mean = gain.updatedMean();
    SplittableRandom random = seed.random();
    double[][] updated = new double[points.length][];
    for (int member = 0; member < updated.length; member++) {
      double[] perturbation = new double[pool.sds().length];
      Arrays.setAll(perturbation, k -> pool.sds()[k] * random.nextGaussian());
      updated[member] = Vectors.plus(mean, 1, gain.updatedAnomaly(member));
      Vectors.addScaled(updated[member], 1, gain.times(perturbation));
    }
    return updated;
  }

  /**
   * The Gaussian that the update defines, widened by the spread of the group's own posterior means
   * so that it covers them all. Unlike the updated ensemble, it has a known density.
   */
  public Gaussian proposal(int[] members, Monitor monitor) {
    Pool pool = pool(members);
    KalmanGain gain = new KalmanGain(points, forecast, pool, monitor);
    double[][] directions = gain.directions();
    List<double[]> scatter = new ArrayList<>();
    for (int member = 0; member < points.length; member++) {
      scatter.add(scaled(gain.updatedAnomaly(member), Math.max(1, points.length - 1)));
    }
    for (int k = 0; k < directions.length; k++) {
      scatter.add(scaled(directions[k], 1 / (pool.sds()[k] * pool.sds()[k])));
    }
    for (int member : members) {
      double[] distance = Vectors.plus(Vectors.column(outer.readings(), member), -1, pool.mean());
      scatter.add(scaled(gain.times(distance), members.length));
    }
    return new Gaussian(
        gain.updatedMean(),
        LowRankCovariance.ofScatter(scatter.toArray(double[][]::new), directions, THINNEST));
  }

  /** A row whose outer product is the vector's, widened and divided by {@code count}. */
  private static double[] scaled(double[] vector, double count) {
    return Vectors.plus(new double[vector.length], WIDENING / Math.sqrt(count), vector);
  }
}
