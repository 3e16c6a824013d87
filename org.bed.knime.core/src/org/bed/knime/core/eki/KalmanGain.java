package org.bed.knime.core.eki;

import java.util.Arrays;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The gain K = P_θf (P_ff + Σ)⁻¹ of an ensemble (Yang et al., eq. 18). It is solved among the
 * measurements or among the members, whichever are fewer, so the cost is never cubic in the larger
 * number.
 */
final class KalmanGain {
  private final double[][] points;
  private final double[] centre;
  private final Forecast forecast;
  private final Pool pool;

  /** The columns of K, as {@code [measurement][parameter]}. */
  private final double[][] columns;

  KalmanGain(double[][] points, Forecast forecast, Pool pool, Monitor monitor) {
    this.points = points;
    this.forecast = forecast;
    this.pool = pool;
    int members = points.length;
    int measurements = pool.mean().length;
    double[][] whitened = new double[measurements][members];
    for (int k = 0; k < measurements; k++) {
      Vectors.addScaled(whitened[k], 1 / pool.sds()[k], forecast.anomalies()[k]);
    }
    // With anomalies Θ and A, the whitened gain is Θ (I + AᵀA)⁻¹ Aᵀ.
    LowRankCovariance shrinkage = LowRankCovariance.afterMeasuring(whitened, members);
    centre = new double[points[0].length];
    columns = new double[measurements][centre.length];
    double scale = 1 / Math.sqrt(Math.max(1, members - 1));
    for (int parameter = 0; parameter < centre.length; parameter++) {
      monitor.checkCancelled();
      double[] values = Vectors.column(points, parameter);
      double mean = Vectors.mean(values);
      centre[parameter] = mean;
      Arrays.setAll(values, member -> (values[member] - mean) * scale);
      double[] shrunk = shrinkage.times(values);
      for (int k = 0; k < measurements; k++) {
        columns[k][parameter] = Vectors.dot(whitened[k], shrunk) / pool.sds()[k];
      }
    }
  }

  /** The directions in which the update moves parameters. */
  double[][] directions() {
    return columns;
  }

  /** K times a difference of observations. */
  double[] times(double[] difference) {
    double[] move = new double[centre.length];
    for (int k = 0; k < columns.length; k++) {
      Vectors.addScaled(move, difference[k], columns[k]);
    }
    return move;
  }

  /** The updated ensemble's mean. */
  double[] updatedMean() {
    return Vectors.plus(centre, 1, times(Vectors.plus(pool.mean(), -1, forecast.mean())));
  }

  /** Where a member ends up relative to {@link #updatedMean}, before any perturbation. */
  double[] updatedAnomaly(int member) {
    double[] move = times(Vectors.column(forecast.anomalies(), member));
    double[] anomaly = Vectors.plus(points[member], -1, centre);
    Vectors.addScaled(anomaly, -Math.sqrt(Math.max(1, points.length - 1)), move);
    return anomaly;
  }
}
