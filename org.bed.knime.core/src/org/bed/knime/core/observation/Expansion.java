package org.bed.knime.core.observation;

import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * A log-likelihood to second order about one point, with Fisher's information for its curvature.
 *
 * @param logLikelihood its value; NaN if the run failed
 * @param gradient its derivative by each free coordinate
 * @param rows A, such that AᵀA is the information. A row need not belong to one reading.
 */
public record Expansion(double logLikelihood, double[] gradient, double[][] rows) {
  /** From a matrix A, which gives way to the R of its QR decomposition if that is much smaller. */
  static Expansion of(double logLikelihood, double[] gradient, DMatrixRMaj rows) {
    DMatrixRMaj few = rows;
    if (gradient.length > 0 && rows.numRows > 4 * gradient.length) {
      QRDecomposition<DMatrixRMaj> factors = new QRDecompositionHouseholderColumn_DDRM();
      // It reports a column of zeros as a failure, and its R is right all the same.
      factors.decompose(rows);
      few = factors.getR(null, true);
    }
    boolean failed = !Double.isFinite(logLikelihood + Vectors.sum(gradient));
    return new Expansion(failed ? Double.NaN : logLikelihood, gradient, few.get2DData());
  }
}
