package org.bed.knime.core.math;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A normal distribution over points of the prior. Fits go through square roots of covariances,
 * which keep the digits of very thin directions.
 */
public record Gaussian(double[] mean, LowRankCovariance covariance) {
  /** Widths below this, on the standard scale, are lost in rounding. */
  private static final double THINNEST = 1e-14;

  /** The prior of so many coordinates. */
  public static Gaussian standard(int dimension) {
    return new Gaussian(
        new double[dimension], LowRankCovariance.afterMeasuring(new double[0][], dimension));
  }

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

  /**
   * The same for weighted points.
   *
   * @param weights they sum to one
   * @param anchor its covariance counts as one more point, which keeps few points from collapsing
   */
  public static Gaussian fit(double[][] points, double[] weights, Gaussian anchor) {
    double size = LogWeights.effectiveSize(weights);
    // Points that count a thousandth of a usual one are not worth their place in the factorisation.
    int[] used = Vectors.indices(points.length, index -> weights[index] * size > 1e-3);
    double[] first = points[used[0]];
    double[] shift = new double[first.length];
    for (int index : used) {
      Vectors.addScaled(shift, weights[index], Vectors.plus(points[index], -1, first));
    }
    double[] mean = Vectors.plus(first, 1, shift);
    double[][] rows = Vectors.zeros(used.length, mean.length);
    for (int row = 0; row < rows.length; row++) {
      Vectors.addScaled(
          rows[row], Math.sqrt(weights[used[row]]), Vectors.plus(points[used[row]], -1, mean));
    }
    return of(mean, Vectors.concat(rows, anchor.roots(1 / Math.sqrt(size))));
  }

  /** This distribution with a new mean, and with its offsets put through a linear map. */
  public Gaussian mapped(double[] newMean, UnaryOperator<double[]> map) {
    return of(newMean, Arrays.stream(roots(1)).map(map).toArray(double[][]::new));
  }

  /** This distribution with all its sds multiplied. */
  public Gaussian widened(double factor) {
    return of(mean, roots(factor));
  }

  /** The distribution of some coordinates, in the given order. */
  public Gaussian marginal(int[] coordinates) {
    return mapped(Vectors.select(mean, coordinates), row -> Vectors.select(row, coordinates));
  }

  /** The distribution of the free coordinates, as a function of a point that gives the others. */
  public Function<double[], Gaussian> conditional(int[] free) {
    int[] held = Vectors.others(mean.length, free);
    int[] order = IntStream.concat(Arrays.stream(free), Arrays.stream(held)).toArray();
    Gaussian ordered = marginal(order);
    LowRankCovariance left = ordered.covariance.leading(free.length);
    double[] centre = Vectors.select(mean, free);
    return point -> {
      double[] offset = Vectors.plus(Vectors.select(point, order), -1, ordered.mean);
      Arrays.fill(offset, 0, free.length, 0);
      double[] pull = Arrays.copyOf(ordered.covariance.whiten(offset), free.length);
      return new Gaussian(Vectors.plus(centre, -1, left.colour(pull)), left);
    };
  }

  /** The mean of that alone, which takes far less work where few coordinates are held. */
  public UnaryOperator<double[]> regression(int[] free) {
    int[] held = Vectors.others(mean.length, free);
    DMatrixRMaj among = new DMatrixRMaj(held.length, held.length);
    DMatrixRMaj across = new DMatrixRMaj(held.length, free.length);
    for (int row = 0; row < held.length; row++) {
      double[] column = covariance.times(unit(held[row]));
      System.arraycopy(Vectors.select(column, held), 0, among.data, row * held.length, held.length);
      System.arraycopy(
          Vectors.select(column, free), 0, across.data, row * free.length, free.length);
    }
    DMatrixRMaj solved = across.createLike();
    boolean works =
        CommonOps_DDRM.solve(among, across, solved) && Double.isFinite(Vectors.sum(solved.data));
    double[][] slopes = works ? solved.get2DData() : new double[0][];
    return point -> {
      double[] expected = Vectors.select(mean, free);
      for (int row = 0; row < slopes.length; row++) {
        Vectors.addScaled(expected, point[held[row]] - mean[held[row]], slopes[row]);
      }
      return expected;
    };
  }

  /** The variance of one coordinate. */
  public double variance(int coordinate) {
    return covariance.varianceAlong(unit(coordinate));
  }

  /** One over the variance of a coordinate when all others are known. */
  public double precision(int coordinate) {
    return covariance.squaredDistance(unit(coordinate));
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

  private double[] unit(int coordinate) {
    double[] unit = new double[mean.length];
    unit[coordinate] = 1;
    return unit;
  }

  /** The floor only keeps the covariance positive definite: the rows span the whole space. */
  private static Gaussian of(double[] mean, double[][] rows) {
    return new Gaussian(mean, LowRankCovariance.ofScatter(rows, rows, THINNEST * THINNEST));
  }

  /** Rows whose outer products add up to the covariance, times the factor's square. */
  private double[][] roots(double factor) {
    double[][] rows = new double[mean.length][];
    for (int axis = 0; axis < rows.length; axis++) {
      rows[axis] = covariance.colour(Vectors.plus(new double[rows.length], factor, unit(axis)));
    }
    return rows;
  }
}
