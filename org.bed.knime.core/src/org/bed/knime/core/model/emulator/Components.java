package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The leading principal components of some rows, which are scores times loadings.
 *
 * @param scores for each row, its share of each component; these have a mean square of 1
 * @param loadings for each component, its size in each column
 */
record Components(double[][] scores, double[][] loadings) {
  /** Variances below this share of the largest are the rounding of the Gram matrix. */
  private static final double RESOLVED = 1e-13;

  /** At least one component, and no more than {@code most} or than exceed {@code leastSd}. */
  static Components of(double[][] rows, int most, double leastSd) {
    int size = rows.length;
    int width = rows[0].length;
    double[][] columns = Vectors.transpose(rows);
    // A randomised range finder with one power step (Halko, Martinsson and Tropp 2011).
    SplittableRandom random = new Seed(0).random();
    double[][] basis = new double[Math.min(most, Math.min(size, width))][];
    Arrays.setAll(basis, index -> StandardNormal.draw(width, random));
    basis = orthonormal(Dense.times(basis, columns, size));
    basis = orthonormal(Dense.times(orthonormal(Dense.times(basis, rows, width)), columns, size));
    double[][] small = Dense.times(basis, rows, width);
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(small.length, small.length, true, false, true);
    svd.decompose(new DMatrixRMaj(Dense.times(small, Vectors.transpose(small), small.length)));
    double[] squares = Arrays.copyOf(svd.getSingularValues(), small.length);
    int[] order = Vectors.descending(squares);
    double least = Math.max(size * leastSd * leastSd, RESOLVED * squares[order[0]]);
    int kept = (int) Math.max(1, Arrays.stream(squares).filter(square -> square > least).count());
    double[][] turn = Vectors.select(svd.getU(null, true).get2DData(), Arrays.copyOf(order, kept));
    double[][] scores = Dense.times(turn, basis, size);
    double[][] loadings = Dense.times(turn, small, width);
    for (int component = 0; component < kept; component++) {
      scores[component] = Vectors.plus(new double[size], Math.sqrt(size), scores[component]);
      loadings[component] =
          Vectors.plus(new double[width], 1 / Math.sqrt(size), loadings[component]);
    }
    return new Components(Vectors.transpose(scores), loadings);
  }

  /** Orthonormal rows that span the given ones, by Householder's reflections. */
  private static double[][] orthonormal(double[][] rows) {
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(rows[0].length, rows.length);
    qr.decompose(new DMatrixRMaj(Vectors.transpose(rows)));
    return Vectors.transpose(qr.getQ(null, true).get2DData());
  }

  /** For each row, its components at their own sizes, which keeps all distances between rows. */
  double[][] sized() {
    double[][] sized = Vectors.transpose(scores);
    for (int at = 0; at < sized.length; at++) {
      double length = Math.sqrt(Vectors.dot(loadings[at], loadings[at]));
      sized[at] = Vectors.plus(new double[scores.length], length, sized[at]);
    }
    return Vectors.transpose(sized);
  }
}
