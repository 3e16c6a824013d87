package org.bed.knime.core.campaign;

import java.util.Arrays;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.support.Vectors;

/** How far a measurement is expected to move a belief: the earth mover's distance along lines. */
final class SlicedWasserstein {
  private SlicedWasserstein() {}

  /**
   * The mean, over outcomes and lines, of the area between the distribution functions before and
   * after.
   *
   * @param outer equally weighted members, each with a simulated outcome
   * @param slices the members' positions along each line
   */
  static double expected(OuterSamples outer, double[][] slices) {
    int size = outer.size();
    InnerSamples members = InnerSamples.of(outer.signals(), new double[size], new int[size]);
    int[][] orders = Arrays.stream(slices).map(Vectors::descending).toArray(int[][]::new);
    double sum = 0;
    for (int outcome = 0; outcome < size; outcome++) {
      double[] after =
          LogWeights.shares(members.logLikelihoods(Vectors.column(outer.readings(), outcome)), 1);
      for (int slice = 0; slice < slices.length; slice++) {
        int[] order = orders[slice];
        double moved = 0;
        for (int rank = 0; rank < size - 1; rank++) {
          moved += after[order[rank]] - 1.0 / size;
          sum += Math.abs(moved) * (slices[slice][order[rank]] - slices[slice][order[rank + 1]]);
        }
      }
    }
    return sum / size / slices.length;
  }
}
