package org.bed.knime.core.support;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Small operations on plain arrays. */
public final class Vectors {
  private Vectors() {}

  /** Rows of zeros. HotSpot makes these many times faster than with a two-dimensional new. */
  public static double[][] zeros(int rows, int columns) {
    double[][] zeros = new double[rows][];
    for (int row = 0; row < rows; row++) {
      zeros[row] = new double[columns];
    }
    return zeros;
  }

  /** The inner product. */
  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int index = 0; index < first.length; index++) {
      sum += first[index] * second[index];
    }
    return sum;
  }

  /** Adds {@code factor} times {@code added} to {@code target}, in place. */
  public static void addScaled(double[] target, double factor, double[] added) {
    for (int index = 0; index < target.length; index++) {
      target[index] += factor * added[index];
    }
  }

  /** A new vector, {@code base + factor·added}. */
  public static double[] plus(double[] base, double factor, double[] added) {
    double[] sum = base.clone();
    addScaled(sum, factor, added);
    return sum;
  }

  /** The sum of the elements. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The mean of the elements. */
  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  /** The sample variance; 0 for a single value. */
  public static double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / Math.max(1, values.length - 1);
  }

  /** The value that the given share of the sorted values lies below, interpolated. */
  public static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** The position of the first largest element. NaN never wins. */
  public static int argMax(double[] values) {
    int best = 0;
    for (int index = 1; index < values.length; index++) {
      if (values[index] > values[best] || Double.isNaN(values[best])) {
        best = index;
      }
    }
    return best;
  }

  /** The positions of the elements from the largest to the smallest. */
  public static int[] descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> -values[index]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The value, or the nearer end if it lies outside. */
  public static double clamp(double value, double lower, double upper) {
    return Math.max(lower, Math.min(upper, value));
  }

  /** The numbers 0 to {@code count - 1}. */
  public static int[] indices(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** Those of the numbers 0 to {@code count - 1} that pass the test. */
  public static int[] indices(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  /** Positions below {@code size}, one from the middle of each of {@code count} equal stretches. */
  public static int[] evenly(int count, int size) {
    return IntStream.range(0, count).map(index -> (int) ((index + 0.5) * size / count)).toArray();
  }

  /** The elements at the given positions. */
  public static double[] select(double[] values, int[] positions) {
    double[] chosen = new double[positions.length];
    for (int index = 0; index < chosen.length; index++) {
      chosen[index] = values[positions[index]];
    }
    return chosen;
  }

  /** The elements at the given positions. */
  public static int[] select(int[] values, int[] positions) {
    return Arrays.stream(positions).map(position -> values[position]).toArray();
  }

  /** The rows at the given positions, which are shared and not copied. */
  public static double[][] select(double[][] rows, int[] positions) {
    double[][] chosen = new double[positions.length][];
    Arrays.setAll(chosen, index -> rows[positions[index]]);
    return chosen;
  }

  /** The first vector, then the second. */
  public static double[] concat(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** The first rows, then the second, which are shared and not copied. */
  public static double[][] concat(double[][] first, double[][] second) {
    double[][] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** One element of every row. */
  public static double[] column(double[][] rows, int column) {
    double[] values = new double[rows.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = rows[row][column];
    }
    return values;
  }

  /** Rows as columns. There must be a row. */
  public static double[][] transpose(double[][] rows) {
    double[][] columns = new double[rows[0].length][];
    Arrays.setAll(columns, column -> column(rows, column));
    return columns;
  }

  /** A copy with other values at the given positions. */
  public static double[] replace(double[] all, int[] positions, double[] values) {
    double[] result = all.clone();
    for (int index = 0; index < positions.length; index++) {
      result[positions[index]] = values[index];
    }
    return result;
  }

  /** The positions below {@code count} that are not among the given ones. */
  public static int[] others(int count, int[] positions) {
    return indices(count, index -> Arrays.stream(positions).noneMatch(each -> each == index));
  }

  /** The positions of the largest few values, the largest first. */
  public static int[] largest(int count, double[] values) {
    double[] left = values.clone();
    int[] positions = new int[Math.min(count, values.length)];
    for (int rank = 0; rank < positions.length; rank++) {
      positions[rank] = argMax(left);
      left[positions[rank]] = Double.NEGATIVE_INFINITY;
    }
    return positions;
  }

  /** One value so many times. */
  public static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
