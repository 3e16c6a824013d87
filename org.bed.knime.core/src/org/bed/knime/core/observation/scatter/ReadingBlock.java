package org.bed.knime.core.observation.scatter;

import java.util.function.Supplier;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Some outcomes, with room for what successive members would each derive from them in the same way.
 * It belongs to one thread.
 */
public final class ReadingBlock {
  private final double[][] readings;
  private final int size;
  private @Nullable Object owner;
  private @Nullable Object derived;

  /** So many outcomes, as {@code [measurement][outcome]}. */
  public ReadingBlock(double[][] readings, int size) {
    this.readings = readings;
    this.size = size;
  }

  /** A single outcome. */
  public static ReadingBlock of(double[] reading) {
    double[][] readings = new double[reading.length][];
    for (int row = 0; row < reading.length; row++) {
      readings[row] = new double[] {reading[row]};
    }
    return new ReadingBlock(readings, 1);
  }

  /** The number of outcomes. */
  public int size() {
    return size;
  }

  /** One reading of every outcome. */
  double[] row(int row) {
    return readings[row];
  }

  /** What an owner derives from the outcomes, which is kept until another owner asks. */
  @SuppressWarnings("ReferenceEquality")
  <T> T derive(Object asking, Class<T> type, Supplier<T> maker) {
    Object known = derived;
    if (owner != asking || known == null) {
      known = maker.get();
      derived = known;
      owner = asking;
    }
    return type.cast(known);
  }

  /** Some of the readings of every outcome. */
  ReadingBlock select(int[] rows) {
    return new ReadingBlock(Vectors.select(readings, rows), size);
  }
}
