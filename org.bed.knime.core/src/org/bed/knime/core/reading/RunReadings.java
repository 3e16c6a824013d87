package org.bed.knime.core.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;

/**
 * The readings that some runs give, run by run.
 *
 * @param design one row for each reading
 * @param runs the run that each belongs to
 */
public record RunReadings(Design design, int[] runs) {
  /** The readings of each of so many runs. */
  public List<int[]> byRun(int count) {
    List<int[]> all = new ArrayList<>(count);
    for (int run = 0, from = 0; run < count; run++) {
      int to = from;
      while (to < runs.length && runs[to] == run) {
        to++;
      }
      all.add(IntStream.range(from, to).toArray());
      from = to;
    }
    return all;
  }

  /** For a gradient by so many variables: the run's component that each reading's adds to. */
  public int[] components(int variables) {
    return IntStream.range(0, runs.length * variables)
        .map(at -> runs[at / variables] * variables + at % variables)
        .toArray();
  }

  /** A gradient by the runs' variables, from one by the readings' and its {@link #components}. */
  public static double[] summed(double[] gradient, int[] into) {
    double[] sums = new double[Arrays.stream(into).max().orElse(-1) + 1];
    for (int at = 0; at < gradient.length; at++) {
      sums[into[at]] += gradient[at];
    }
    return sums;
  }
}
