package org.bed.knime.core.eig.sum;

import java.util.Arrays;
import org.bed.knime.core.eig.kernel.FastExp;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.support.Vectors;

/**
 * The lower estimate of the information (Foster et al. 2020) with one small ensemble as both outer
 * and inner samples. It keeps every pair's misfit, so trying one more reading costs one reading's
 * work. It follows any nonlinearity, but cannot see past the logarithm of the ensemble's size.
 */
public final class IncrementalSum {
  /** By inner and outer member: how much worse the first explains the second's readings. */
  private final double[][] misfits;

  /** No reading so far. */
  public IncrementalSum(int members) {
    misfits = Vectors.zeros(members, members);
  }

  /** Takes in simulated readings, which count as independent of those before. */
  public void add(OuterSamples readings) {
    double[] own = ownTerms(readings);
    double[] logPeaks = readings.signals().logPeaks();
    for (int inner = 0; inner < misfits.length; inner++) {
      addMisfits(readings, inner, own, logPeaks, misfits[inner]);
    }
  }

  /** The information if these readings were added. Several threads may ask at once. */
  public double with(OuterSamples readings) {
    int members = misfits.length;
    double[] own = ownTerms(readings);
    double[] logPeaks = readings.signals().logPeaks();
    double[] sums = new double[members];
    double[] weights = new double[members];
    for (int inner = 0; inner < members; inner++) {
      addMisfits(readings, inner, own, logPeaks, weights);
      FastExp.decay(weights);
      Vectors.addScaled(sums, 1, weights);
    }
    return Arrays.stream(sums)
        .map(sum -> Math.log(members / Math.max(1, sum)))
        .average()
        .orElseThrow();
  }

  private void addMisfits(
      OuterSamples readings, int inner, double[] own, double[] logPeaks, double[] result) {
    double[] before = misfits[inner];
    for (int outer = 0; outer < result.length; outer++) {
      result[outer] = before[outer] + own[outer];
    }
    readings
        .signals()
        .addLogLikelihoods(inner, readings.readings(), logPeaks[inner], -FastExp.SCALE, result);
  }

  private static double[] ownTerms(OuterSamples outer) {
    double[] own = new double[outer.size()];
    Arrays.setAll(
        own,
        member ->
            FastExp.SCALE
                * outer.signals().logLikelihood(member, Vectors.column(outer.readings(), member)));
    return own;
  }
}
