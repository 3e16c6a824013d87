package org.bed.knime.core.eig.sample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.support.Vectors;

/**
 * Members whose runs worked.
 *
 * @param signals what each would read
 * @param batches the independent batch that each was drawn in, from 0
 */
public record Sample(Signals signals, int[] batches) {
  /** The number of members. */
  public int size() {
    return batches.length;
  }

  /** The given members, in the given order. */
  public Sample select(int[] members) {
    return new Sample(signals.select(members), Vectors.select(batches, members));
  }

  /** These members, then the others. */
  public Sample followedBy(Sample others) {
    return new Sample(
        signals.followedBy(others.signals),
        IntStream.concat(Arrays.stream(batches), Arrays.stream(others.batches)).toArray());
  }
}
