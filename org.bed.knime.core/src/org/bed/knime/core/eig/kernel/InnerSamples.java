package org.bed.knime.core.eig.kernel;

import java.util.Arrays;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.support.Vectors;

/**
 * The weighted samples that every outcome's posterior is made of.
 *
 * @param signals what each would read
 * @param logWeights each one's prior density over its proposal's; the weights sum to one
 * @param batches the independent batch that each belongs to, below {@link #BATCHES}
 * @param logPeaks the {@link Signals#logPeaks}
 */
public record InnerSamples(Signals signals, double[] logWeights, int[] batches, double[] logPeaks) {
  /** The number of batches that inner samples are drawn in. */
  public static final int BATCHES = 8;

  /** Inner samples with weights on any scale and batch numbers of any size. */
  public static InnerSamples of(Signals signals, double[] logWeights, int[] batches) {
    double total = LogWeights.logSum(logWeights);
    return new InnerSamples(
        signals,
        Arrays.stream(logWeights).map(logWeight -> logWeight - total).toArray(),
        Arrays.stream(batches).map(batch -> batch % BATCHES).toArray(),
        signals.logPeaks());
  }

  /** The number of samples. */
  public int size() {
    return batches.length;
  }

  /** The {@link Signals#logLikelihood} of a reading under every sample. */
  public double[] logLikelihoods(double[] reading) {
    return signals.logLikelihoods(reading, logPeaks);
  }

  /**
   * These samples, or if that saves much, only those near enough to the range of some readings of
   * the first measurement for their likelihood to pass the least that counts.
   */
  InnerSamples near(double[] readings, double leastLogLikelihood) {
    double low = Arrays.stream(readings).min().orElseThrow();
    double high = Arrays.stream(readings).max().orElseThrow();
    double[] values = signals.values()[0];
    int[] kept = new int[size()];
    int count = 0;
    for (int sample = 0; sample < kept.length; sample++) {
      double residual =
          (values[sample] - Vectors.clamp(values[sample], low, high)) / signals.sds()[0][sample];
      kept[count] = sample;
      count += logPeaks[sample] - 0.5 * residual * residual > leastLogLikelihood ? 1 : 0;
    }
    if (count > size() / 2) {
      return this;
    }
    int[] near = Arrays.copyOf(kept, count);
    return new InnerSamples(
        signals.select(near),
        Vectors.select(logWeights, near),
        Vectors.select(batches, near),
        Vectors.select(logPeaks, near));
  }

  /** The weight that each batch holds. */
  public double[] batchShares() {
    double[] shares = new double[BATCHES];
    for (int sample = 0; sample < batches.length; sample++) {
      shares[batches[sample]] += Math.exp(logWeights[sample]);
    }
    return shares;
  }
}
