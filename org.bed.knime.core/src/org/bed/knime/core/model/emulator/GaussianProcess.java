package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Gaussian-process regression at fixed points, with one correlation for all outputs (Gu and Berger
 * 2016). The correlation is 1/(1 + r²), the rational quadratic: a mixture of bell curves of many
 * widths, which needs no exponential (Rasmussen and Williams 2006, section 4.2).
 */
final class GaussianProcess {
  private final double[][] points;
  private final double nugget;

  /** The inverse of the correlations' Cholesky factor. It loses half as many digits as theirs. */
  private final double[][] root;

  private final double[][] rootTransposed;

  /** The nugget is the share of variance that is not smooth, and must be above 0. */
  GaussianProcess(double[][] points, double nugget) {
    this.points = points;
    this.nugget = nugget;
    int size = points.length;
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int row = 0; row < size; row++) {
      System.arraycopy(correlations(points[row]), 0, matrix.data, row * size, size);
      matrix.add(row, row, nugget);
    }
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(matrix)) {
      throw new IllegalStateException("The nugget " + nugget + " is lost in rounding.");
    }
    // Row by row, as EJML's triangular inverse walks down columns and misses the cache.
    root = new double[size][];
    for (int row = 0; row < size; row++) {
      double[] inverse = new double[size];
      double diagonal = matrix.get(row, row);
      for (int earlier = 0; earlier < row; earlier++) {
        double factor = -matrix.unsafe_get(row, earlier) / diagonal;
        double[] added = root[earlier];
        for (int column = 0; column <= earlier; column++) {
          inverse[column] += factor * added[column];
        }
      }
      inverse[row] = 1 / diagonal;
      root[row] = inverse;
    }
    rootTransposed = Vectors.transpose(root);
  }

  double nugget() {
    return nugget;
  }

  static double correlation(double[] first, double[] second) {
    return 1 / (1 + Dense.squaredDistance(first, second));
  }

  /** The correlation of each point with another one. */
  double[] correlations(double[] other) {
    return Arrays.stream(points).mapToDouble(point -> correlation(point, other)).toArray();
  }

  /** A vector with an entry for each point, made uncorrelated. */
  double[] whiten(double[] vector) {
    return Dense.combine(vector, rootTransposed, points.length);
  }

  /** The weights whose sum with the {@link #correlations} predicts each column of the values. */
  double[][] weights(double[][] values) {
    return Vectors.transpose(
        Arrays.stream(Vectors.transpose(values))
            .map(column -> Dense.combine(whiten(column), root, points.length))
            .toArray(double[][]::new));
  }

  /** The inverse of the correlation matrix. */
  double[][] precision() {
    return Dense.times(rootTransposed, root, points.length);
  }

  /** The logarithm of the correlation matrix's determinant. */
  double logDeterminant() {
    return -2 * IntStream.range(0, root.length).mapToDouble(at -> Math.log(root[at][at])).sum();
  }

  /**
   * By how much the values at some points exceed their prediction from all the others, without a
   * new fit (Dubrule 1983).
   *
   * @param weights the {@link #weights} of the values
   */
  double[][] leaveOut(int[] left, double[][] weights) {
    DMatrixRMaj block = new DMatrixRMaj(left.length, left.length);
    CommonOps_DDRM.multOuter(new DMatrixRMaj(Vectors.select(rootTransposed, left)), block);
    DMatrixRMaj misses = new DMatrixRMaj(left.length, weights[0].length);
    CommonOps_DDRM.solve(block, new DMatrixRMaj(Vectors.select(weights, left)), misses);
    return misses.get2DData();
  }
}
