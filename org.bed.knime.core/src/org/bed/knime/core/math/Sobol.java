package org.bed.knime.core.math;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Scrambled Sobol points (Owen 1995, by the hashing of Burley 2020) in independent batches. Every
 * point is uniform, the points of a batch fill the space evenly, and the scatter between batches
 * gives an honest standard error.
 *
 * <p>Parameters take the even dimensions of the sequence and noise takes the odd ones. The two are
 * then jointly even although different steps draw them.
 */
public enum Sobol {
  PARAMETERS,
  NOISE;

  /** Beyond this many coordinates evenness gains nothing, and plain random numbers are used. */
  private static final int COORDINATES = 48;

  /** After so many points a batch starts again, scrambled anew, which bounds the kept table. */
  private static final int PERIOD = 1 << 14;

  /** About a millisecond of work, which is worth handing to another thread. */
  private static final int NUMBERS_IN_TASK = 1 << 13;

  private static int[][] sequence = new int[0][];

  /** The batch of each of {@code count} points that are cut into runs of nearly equal length. */
  public static int[] batches(int count, int batches) {
    int used = Math.min(count, batches);
    return IntStream.range(0, count).map(point -> (int) ((long) point * used / count)).toArray();
  }

  /** One row of numbers strictly between 0 and 1 for each entry of {@code batchOf}. */
  public double[][] uniform(int[] batchOf, int dimension, Seed seed) {
    return uniform(batchOf, dimension, seed, Monitor.SILENT);
  }

  private double[][] uniform(int[] batchOf, int dimension, Seed seed, Monitor monitor) {
    int batches = Arrays.stream(batchOf).max().orElse(0) + 1;
    int[] ranks = new int[batchOf.length];
    int[] sizes = new int[batches];
    Arrays.setAll(ranks, point -> sizes[batchOf[point]]++);
    int[][] bases = sequence(Arrays.stream(sizes).max().orElse(0));
    SplittableRandom random = seed.random();
    int[][] keys = new int[batches][];
    Arrays.setAll(keys, batch -> random.ints(COORDINATES).toArray());
    double[][] points = new double[batchOf.length][];
    for (int point = 0; point < points.length; point++) {
      if (point % 4096 == 0) {
        monitor.checkCancelled();
      }
      points[point] = new double[dimension];
      int[] base = bases[ranks[point] % PERIOD];
      if (ranks[point] > 0 && ranks[point] % PERIOD == 0) {
        keys[batchOf[point]] = random.ints(COORDINATES).toArray();
      }
      for (int axis = 0; axis < dimension; axis++) {
        int bits =
            axis < COORDINATES
                ? scramble(base[2 * axis + ordinal()], keys[batchOf[point]][axis])
                : random.nextInt();
        points[point][axis] = (Integer.toUnsignedLong(bits) + 0.5) * 0x1p-32;
      }
    }
    return points;
  }

  /** One row of standard normals for each entry of {@code batchOf}. */
  public double[][] normal(int[] batchOf, int dimension, Seed seed) {
    double[][] points = uniform(batchOf, dimension, seed);
    toNormal(points, 0, points.length);
    return points;
  }

  /** The same numbers, on the monitor's threads and open to cancelling. */
  public double[][] normal(int[] batchOf, int dimension, Seed seed, Monitor monitor) {
    double[][] points = uniform(batchOf, dimension, seed, monitor);
    Parallel.forBlocks(
        points.length,
        1 + NUMBERS_IN_TASK / (1 + dimension),
        monitor,
        (from, to) -> toNormal(points, from, to));
    return points;
  }

  private static void toNormal(double[][] points, int from, int to) {
    for (int index = from; index < to; index++) {
      double[] point = points[index];
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = StandardNormal.quantile(point[axis]);
      }
    }
  }

  private static synchronized int[][] sequence(int length) {
    int period = Math.min(PERIOD, Math.max(512, Integer.highestOneBit(2 * length)));
    if (sequence.length < period) {
      SobolSequenceGenerator generator = new SobolSequenceGenerator(2 * COORDINATES);
      sequence = new int[period][2 * COORDINATES];
      for (int[] point : sequence) {
        double[] next = generator.nextVector();
        Arrays.setAll(point, axis -> (int) (long) (next[axis] * 0x1p32));
      }
    }
    return sequence;
  }

  /**
   * Nested scrambling: each digit is flipped or not depending on the key and the digits before it.
   * With the bits reversed, sums and products have that property, as they carry only upward.
   */
  private static int scramble(int digits, int key) {
    int bits = Integer.reverse(digits) + key;
    bits ^= bits * 0x6c50b47c;
    bits *= Integer.rotateLeft(key * 0x9e3779b9, 16) | 1;
    bits ^= bits * 0xb82f1e52;
    bits ^= bits * 0xc7afe638;
    return Integer.reverse(bits);
  }
}
