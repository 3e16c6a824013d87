package org.bed.knime.core.design.screening;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both forms of the posterior, against the plain inverse of I + JᵀJ. */
class LinearPosteriorTest {
  private static final int DIMENSION = 5;
  private static final int NUISANCE = 2;
  private static final double[] UNSHARED = {};

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void updatesMatchTheInverse(boolean byParameters) {
    SplittableRandom random = new SplittableRandom(1);
    double[] aim = random.doubles(DIMENSION, -1, 1).toArray();
    LinearPosterior posterior =
        byParameters
            ? ByParameters.prior(DIMENSION, NUISANCE, aim)
            : ByReadings.prior(NUISANCE, aim);
    DMatrixRMaj precision = CommonOps_DDRM.identity(DIMENSION);
    double shrinkage = 1;
    for (int reading = 0; reading < 9; reading++) {
      double[] root = random.doubles(DIMENSION, -9, 9).toArray();
      CommonOps_DDRM.multAddTransB(new DMatrixRMaj(root), new DMatrixRMaj(root), precision);
      DMatrixRMaj covariance = precision.copy();
      CommonOps_DDRM.invert(covariance);
      shrinkage *= posterior.shrinkage(root, UNSHARED);

      assertEquals(
          1,
          shrinkage
              * CommonOps_DDRM.det(
                  CommonOps_DDRM.extract(covariance, NUISANCE, DIMENSION, NUISANCE, DIMENSION)),
          1e-9);
      assertEquals(
          VectorVectorMult_DDRM.innerProdA(new DMatrixRMaj(aim), covariance, new DMatrixRMaj(aim)),
          posterior.variance(root, UNSHARED),
          1e-10);
      posterior = posterior.with(root, UNSHARED);
    }
  }
}
