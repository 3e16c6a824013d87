package org.bed.knime.core.infer.mode;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bed.knime.core.support.Vectors;

/** Chooses where climbs start, among draws whose fit is known. */
public final class Starts {
  /** So many of the best draws are searched for basins, for each start that is wanted. */
  private static final int CANDIDATES_PER_START = 10;

  private Starts() {}

  /**
   * A third are the draws that fit best. A third are good draws that lie furthest from any better
   * one, and so likely in basins of their own (nearest-better clustering; Preuss 2010). The rest
   * are random.
   */
  public static double[][] choose(double[][] draws, double[] fits, int count) {
    int third = count / 3;
    double[][] best = Vectors.select(draws, Vectors.largest(CANDIDATES_PER_START * count, fits));
    double[] apart = new double[best.length];
    for (int index = third; index < best.length; index++) {
      apart[index] = Double.POSITIVE_INFINITY;
      for (int better = 0; better < index; better++) {
        double[] offset = Vectors.plus(best[index], -1, best[better]);
        apart[index] = Math.min(apart[index], Vectors.dot(offset, offset));
      }
    }
    return Stream.of(
            Arrays.copyOf(best, third),
            Vectors.select(best, Vectors.largest(third, apart)),
            Arrays.copyOf(draws, count - 2 * third))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }
}
