package org.bed.knime.core.math;

import org.bed.knime.core.support.Vectors;

/** A normal distribution over points of the prior. */
public record Gaussian(double[] mean, LowRankCovariance covariance) {
  /** Widths below this, on the standard scale, are lost in rounding. */
  private static final double THINNEST = 1e-14;

  /** The distribution with the points' mean and covariance. */
  public static Gaussian fit(double[][] points) {
    int dimension = points[0].length;
    double[] mean = new double[dimension];
    for (double[] point : points) {
      Vectors.addScaled(mean, 1.0 / points.length, point);
    }
    double scale = 1 / Math.sqrt(Math.max(1, points.length - 1));
    double[][] rows = new double[points.length][dimension];
    for (int index = 0; index < rows.length; index++) {
      Vectors.addScaled(rows[index], scale, Vectors.plus(points[index], -1, mean));
    }
    return new Gaussian(mean, LowRankCovariance.ofScatter(rows, rows, THINNEST));
  }

  /** The point that independent standard normals stand for. */
  public double[] point(double[] white) {
    return Vectors.plus(mean, 1, covariance.colour(white));
  }

  /** The squared Mahalanobis distance of a point from the mean. */
  public double squaredDistance(double[] point) {
    return covariance.squaredDistance(point, mean);
  }

  /** The logarithm of the density. */
  public double logDensity(double[] point) {
    return mean.length * StandardNormal.LOG_PEAK
        - covariance.logVolume()
        - 0.5 * squaredDistance(point);
  }
}
