package org.bed.knime.core.eki;

import java.util.Arrays;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.support.Vectors;

/**
 * Several outer samples as the one observation that their geometric pool amounts to: precision
 * Σν/sd², and the mean of the readings weighted by it (Yang et al., eq. 17).
 *
 * @param mean the mean observation
 * @param sds the sd of its noise
 */
public record Pool(double[] mean, double[] sds) {
  /**
   * Pools the given members.
   *
   * @param poolingWeights every outer member's weight ν, on any scale
   */
  public static Pool of(OuterSamples outer, int[] members, double[] poolingWeights) {
    int measurements = outer.readings().length;
    double total = Vectors.sum(Vectors.select(poolingWeights, members));
    Pool pool = new Pool(new double[measurements], new double[measurements]);
    for (int k = 0; k < measurements; k++) {
      double precision = 0;
      double sum = 0;
      for (int member : members) {
        double sd = outer.signals().sds()[k][member];
        double weight = poolingWeights[member] / total / (sd * sd);
        precision += weight;
        sum += weight * outer.readings()[k][member];
      }
      pool.mean[k] = sum / precision;
      pool.sds[k] = 1 / Math.sqrt(precision);
    }
    return pool;
  }

  /** The same weight for each of {@code count} members. */
  public static double[] equalWeights(int count) {
    return Vectors.filled(count, 1);
  }

  /** The log-likelihood of the mean observation for each member, up to a constant. */
  public double[] logLikelihoods(Signals signals) {
    double[][] pooled = new double[sds.length][];
    Arrays.setAll(pooled, k -> Vectors.filled(signals.size(), sds[k]));
    return signals.withSds(pooled).logLikelihoods(mean, new double[signals.size()]);
  }
}
