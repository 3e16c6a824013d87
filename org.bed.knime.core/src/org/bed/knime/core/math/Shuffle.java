package org.bed.knime.core.math;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;

/** Random orders. */
public final class Shuffle {
  private Shuffle() {}

  /** Puts the elements in a uniformly random order. */
  public static void inPlace(int[] values, SplittableRandom random) {
    for (int index = values.length - 1; index > 0; index--) {
      int other = random.nextInt(index + 1);
      int held = values[index];
      values[index] = values[other];
      values[other] = held;
    }
  }

  /** Positions below {@code size} in random order, none repeated before all have come. */
  public static int[] choose(int count, int size, SplittableRandom random) {
    int[] order = Vectors.indices(size);
    inPlace(order, random);
    return IntStream.range(0, count).map(index -> order[index % size]).toArray();
  }
}
