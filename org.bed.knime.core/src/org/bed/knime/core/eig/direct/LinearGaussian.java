package org.bed.knime.core.eig.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The information where it has a closed form, ½·log det(I + AᵀA) (Chaloner and Verdinelli 1995):
 * the noise is Gaussian and fixed, and the signals are linear in the prior's standard normals.
 * Whether they are is read from the samples, so it holds for every kind of model.
 */
public final class LinearGaussian {
  /** In sds of the noise. No sample may lie further from the plane, so the result is this exact. */
  private static final double TOLERATED = 1e-6;

  private final double[][] points;
  private final int fitted;
  private final LinearSolverDense<DMatrixRMaj> solver;

  private LinearGaussian(double[][] points, int fitted) {
    this.points = points;
    this.fitted = fitted;
    int dimension = points[0].length;
    DMatrixRMaj matrix = new DMatrixRMaj(fitted, dimension + 1);
    for (int member = 0; member < fitted; member++) {
      System.arraycopy(points[member], 0, matrix.data, member * (dimension + 1), dimension);
      matrix.set(member, dimension, 1);
    }
    solver = LinearSolverFactory_DDRM.qr(fitted, dimension + 1);
    solver.setA(matrix);
  }

  /**
   * The estimate from samples of the prior, if they all lie on one plane.
   *
   * @param nuisance the coordinates that are integrated out
   */
  public static Optional<Estimate> estimate(double[][] points, Signals signals, int[] nuisance) {
    int dimension = points[0].length;
    // Twice as many points as unknowns fit the plane stably. The rest test it, and the fit must not
    // cost more than the sampling that it may save.
    int fitted = 2 * (dimension + 1);
    if (!signals.areGaussian()
        || points.length < 16 * fitted
        || !Arrays.stream(signals.sds()).allMatch(sds -> isAll(sds, sds[0]))
        || !Arrays.stream(signals.sdSlopes()).allMatch(slopes -> isAll(slopes, 0))) {
      return Optional.empty();
    }
    LinearGaussian fit = new LinearGaussian(points, fitted);
    List<double[]> rows = new ArrayList<>();
    List<double[]> slopes = new ArrayList<>();
    for (int row = 0; row < signals.measurements() && rows.size() == row; row++) {
      double sd = signals.sds()[row][0];
      fit.plane(signals.values()[row], sd, TOLERATED * sd).ifPresent(rows::add);
    }
    for (int at = 0; rows.size() == signals.measurements() && at < signals.components(); at++) {
      double[] own = signals.slopes()[at];
      double size = Math.sqrt(Vectors.dot(own, own) / own.length);
      fit.plane(own, signals.sds()[signals.measurementOf(at)][0], TOLERATED * size)
          .ifPresent(slopes::add);
    }
    if (rows.size() < signals.measurements() || slopes.size() < signals.components()) {
      return Optional.empty();
    }
    double[] all = information(rows, slopes, Vectors.indices(dimension));
    double[] results = Vectors.plus(all, -1, information(rows, slopes, nuisance));
    double eig = Math.max(0, results[0]);
    return Optional.of(
        new Estimate(
            eig,
            TOLERATED,
            eig,
            eig,
            Arrays.copyOfRange(results, 1, results.length),
            Arrays.stream(all).skip(1).map(slope -> TOLERATED * Math.abs(slope)).toArray(),
            ""));
  }

  /** The information about some coordinates with the others known, and then its gradient. */
  private static double[] information(List<double[]> rows, List<double[]> slopes, int[] free) {
    double[][] own = rows.stream().map(row -> Vectors.select(row, free)).toArray(double[][]::new);
    double[] results = new double[1 + slopes.size()];
    if (free.length > 0) {
      LowRankCovariance after = LowRankCovariance.afterMeasuring(own, free.length);
      results[0] = -after.logVolume();
      for (int at = 0; at < slopes.size(); at++) {
        double[] row = own[at / (slopes.size() / own.length)];
        results[1 + at] = Vectors.dot(after.times(row), Vectors.select(slopes.get(at), free));
      }
    }
    return results;
  }

  /** The derivatives of values by the coordinates, in sds, if every value lies on that plane. */
  private Optional<double[]> plane(double[] values, double sd, double tolerated) {
    int dimension = points[0].length;
    DMatrixRMaj solution = new DMatrixRMaj(dimension + 1, 1);
    solver.solve(DMatrixRMaj.wrap(fitted, 1, Arrays.copyOf(values, fitted)), solution);
    for (int member = 0; member < values.length; member++) {
      double expected = solution.get(dimension) + Vectors.dot(points[member], solution.data);
      if (!(Math.abs(values[member] - expected) <= tolerated)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        Arrays.stream(solution.data, 0, dimension).map(slope -> slope / sd).toArray());
  }

  private static boolean isAll(double[] values, double value) {
    return Arrays.stream(values).allMatch(each -> each == value);
  }
}
