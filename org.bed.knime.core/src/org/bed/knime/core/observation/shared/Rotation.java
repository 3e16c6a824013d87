package org.bed.knime.core.observation.shared;

import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.TridiagonalSimilarDecomposition_F64;

/**
 * A group's correlations as Q·T·Qᵀ, with T tridiagonal (Householder's reduction). Any covariance
 * shared²·K + own²·I is tridiagonal in the same basis, so members that differ only in those two sds
 * need no factorisation of their own.
 */
final class Rotation {
  private final double[][] basis;
  private final double[] diagonal;
  private final double[] beside;

  /** From the correlations of so many rows, listed row by row from the diagonal on. */
  Rotation(double[] correlations, int size) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    int pair = 0;
    for (int row = 0; row < size; row++) {
      for (int column = row; column < size; column++, pair++) {
        // Correlations too small to matter would make subnormal products, which are slow.
        double value = correlations[pair] + 1e-20 - 1e-20;
        matrix.unsafe_set(row, column, value);
        matrix.unsafe_set(column, row, value);
      }
    }
    TridiagonalSimilarDecomposition_F64<DMatrixRMaj> reduction =
        DecompositionFactory_DDRM.tridiagonal(size);
    reduction.decompose(matrix);
    diagonal = new double[size];
    beside = new double[size];
    reduction.getDiagonal(diagonal, beside);
    basis = reduction.getQ(null, false).get2DData();
  }

  /** The factor of the covariance with these sds. */
  GroupFactor factor(double shared, double own) {
    double[] pivots = new double[diagonal.length];
    double[] links = new double[diagonal.length];
    double whole = shared * shared + own * own;
    for (int at = 0; at < pivots.length; at++) {
      links[at] = at == 0 ? 0 : shared * shared * beside[at - 1] / pivots[at - 1];
      pivots[at] =
          Cholesky.pivot(
              shared * shared * diagonal[at] + own * own - links[at] * links[at], whole, own);
    }
    return new Bidiagonal(basis, pivots, links);
  }

  private record Bidiagonal(double[][] basis, double[] pivots, double[] links)
      implements GroupFactor {
    @Override
    public double pivot(int at) {
      return pivots[at];
    }

    @Override
    public void whiten(double[] values) {
      double[] rotated = new double[values.length];
      for (int row = 0; row < values.length; row++) {
        Vectors.addScaled(rotated, values[row], basis[row]);
      }
      for (int at = 0; at < values.length; at++) {
        values[at] = (rotated[at] - (at == 0 ? 0 : links[at] * values[at - 1])) / pivots[at];
      }
    }
  }
}
