package org.bed.knime.core.math;

import java.util.function.UnaryOperator;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * A covariance that differs from the identity within a subspace only, which is what a Kalman update
 * makes of a standard-normal prior. Work grows with the dimension times the subspace's rank.
 */
public final class LowRankCovariance {
  /** Orthonormal rows that span the subspace; none if it is the whole space. */
  private final double[][] basis;

  /** The factor of the precision within the subspace. */
  private final UpperTriangle root;

  private final int rank;
  private final double logVolume;

  private LowRankCovariance(double[][] basis, UpperTriangle root) {
    this.basis = basis;
    this.root = root;
    this.rank = root.size();
    this.logVolume = -root.logDeterminant();
  }

  /**
   * The covariance (I + AᵀA)⁻¹ after measuring the given rows of A with unit noise. It is found by
   * QR, not from AᵀA, so that rows a million times longer than others lose no digits.
   */
  public static LowRankCovariance afterMeasuring(double[][] rows, int dimension) {
    double[][] basis = rows.length == 0 ? rows : span(rows, dimension);
    int rank = Math.min(rows.length, dimension);
    if (rank == 0) {
      return new LowRankCovariance(new double[0][], UpperTriangle.of(0, (row, column) -> 0));
    }
    DMatrixRMaj stacked = new DMatrixRMaj(rows.length + rank, rank);
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(project(basis, rows[row]), 0, stacked.data, row * rank, rank);
    }
    for (int index = 0; index < rank; index++) {
      stacked.set(rows.length + index, index, 1);
    }
    return new LowRankCovariance(
        basis, UpperTriangle.of(rank, decompose(stacked).getR(null, true)::unsafe_get));
  }

  /**
   * The covariance Σ row·rowᵀ within the span of the directions, and the identity outside it. A
   * thin floor keeps it positive definite when the rows are too few.
   */
  public static LowRankCovariance ofScatter(double[][] rows, double[][] directions, double floor) {
    int dimension = rows[0].length;
    double[][] basis = span(directions, dimension);
    int rank = Math.min(directions.length, dimension);
    // Columns are reversed, so that inverting the triangular factor leaves it upper triangular.
    DMatrixRMaj stacked = new DMatrixRMaj(rows.length + rank, rank);
    for (int row = 0; row < rows.length; row++) {
      double[] within = project(basis, rows[row]);
      for (int index = 0; index < rank; index++) {
        stacked.set(row, rank - 1 - index, within[index]);
      }
    }
    for (int index = 0; index < rank; index++) {
      stacked.set(rows.length + index, index, floor);
    }
    DMatrixRMaj lower = CommonOps_DDRM.transpose(decompose(stacked).getR(null, true), null);
    TriangularSolver_DDRM.invertLower(lower.data, rank);
    return new LowRankCovariance(
        basis,
        UpperTriangle.of(
            rank, (row, column) -> lower.unsafe_get(rank - 1 - row, rank - 1 - column)));
  }

  /** The covariance of the first few coordinates given the others, if the subspace is the whole. */
  LowRankCovariance leading(int count) {
    return new LowRankCovariance(basis, root.leading(count));
  }

  /** Half the logarithm of the determinant. */
  public double logVolume() {
    return logVolume;
  }

  /** Turns independent standard normals into an offset with this covariance. */
  public double[] colour(double[] white) {
    return within(white, root::solve);
  }

  /** The inverse of {@link #colour}. */
  public double[] whiten(double[] offset) {
    return within(offset, root::times);
  }

  /** The transpose of {@link #colour}: a gradient by the offset becomes one by the normals. */
  public double[] pullBack(double[] gradient) {
    return within(gradient, root::solveTransposed);
  }

  /** The covariance times a vector. */
  public double[] times(double[] vector) {
    return within(vector, inside -> root.solve(root.solveTransposed(inside)));
  }

  /** The variance of the inner product with a direction. */
  public double varianceAlong(double[] direction) {
    return squaredLength(direction, root::solveTransposed);
  }

  /** The squared Mahalanobis length of an offset. */
  public double squaredDistance(double[] offset) {
    return squaredLength(offset, root::times);
  }

  /** The squared Mahalanobis distance between two points. */
  public double squaredDistance(double[] point, double[] centre) {
    // Densities are mostly taken in few dimensions, where making arrays would be most of the work.
    return rank < point.length
        ? squaredDistance(Vectors.plus(point, -1, centre))
        : root.squaredDistance(point, centre);
  }

  /** Rows with the same inner products as the given ones, but no longer than they are many. */
  public static double[][] shorten(double[][] rows) {
    DMatrixRMaj columns = CommonOps_DDRM.transpose(new DMatrixRMaj(rows), null);
    return CommonOps_DDRM.transpose(decompose(columns).getR(null, true), null).get2DData();
  }

  private double squaredLength(double[] vector, UnaryOperator<double[]> map) {
    double[] inside = rank == 0 ? new double[0] : project(basis, vector);
    double outside =
        rank == vector.length
            ? 0
            : Math.max(0, Vectors.dot(vector, vector) - Vectors.dot(inside, inside));
    double[] mapped = map.apply(inside);
    return outside + Vectors.dot(mapped, mapped);
  }

  /** Applies a map within the subspace, and leaves the rest of the vector as it is. */
  private double[] within(double[] vector, UnaryOperator<double[]> map) {
    if (rank == 0) {
      return vector.clone();
    }
    double[] inside = project(basis, vector);
    double[] mapped = map.apply(inside);
    if (basis.length == 0) {
      return mapped;
    }
    double[] result = vector.clone();
    // Twice: the first pass leaves rounding of the vector's size, which may dwarf the result.
    for (int pass = 0; pass < 2; pass++) {
      for (double[] axis : basis) {
        Vectors.addScaled(result, -Vectors.dot(axis, result), axis);
      }
    }
    for (int index = 0; index < rank; index++) {
      Vectors.addScaled(result, mapped[index], basis[index]);
    }
    return result;
  }

  /** A vector's coordinates along the rows of a {@link #span}. */
  public static double[] project(double[][] basis, double[] vector) {
    if (basis.length == 0) {
      return vector;
    }
    double[] inside = new double[basis.length];
    for (int index = 0; index < inside.length; index++) {
      inside[index] = Vectors.dot(basis[index], vector);
    }
    return inside;
  }

  /**
   * As many orthonormal rows as there are vectors, with those in their span; none if that would be
   * the whole space.
   */
  public static double[][] span(double[][] vectors, int dimension) {
    if (vectors.length >= dimension) {
      return new double[0][];
    }
    DMatrixRMaj columns = CommonOps_DDRM.transpose(new DMatrixRMaj(vectors), null);
    return CommonOps_DDRM.transpose(orthonormalColumns(columns), null).get2DData();
  }

  /**
   * As many orthonormal columns as a tall matrix has, with its own in their span. It is used up.
   */
  public static DMatrixRMaj orthonormalColumns(DMatrixRMaj matrix) {
    return decompose(matrix).getQ(null, true);
  }

  /** A column that depends on those before it is reported as a fault, but is factored correctly. */
  private static QRDecomposition<DMatrixRMaj> decompose(DMatrixRMaj matrix) {
    QRDecomposition<DMatrixRMaj> factors =
        DecompositionFactory_DDRM.qr(matrix.numRows, matrix.numCols);
    factors.decompose(matrix);
    return factors;
  }
}
