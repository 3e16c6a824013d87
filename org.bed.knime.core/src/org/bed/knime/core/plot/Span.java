package org.bed.knime.core.plot;

import java.util.Arrays;

/**
 * The values from one end to the other. Values that are not finite never count.
 *
 * @param lower the least value; infinite if there is none
 * @param upper the greatest value; below the least if there is none
 */
public record Span(double lower, double upper) {
  private static final double FENCE = 50;

  /** From the least to the greatest of the values. */
  public static Span of(double[]... rows) {
    double lower = Double.POSITIVE_INFINITY;
    double upper = Double.NEGATIVE_INFINITY;
    for (double[] row : rows) {
      for (double value : row) {
        if (Double.isFinite(value)) {
          lower = Math.min(lower, value);
          upper = Math.max(upper, value);
        }
      }
    }
    return new Span(lower, upper);
  }

  /**
   * The values without the absurd ones, which lie 50 times farther out than the middle 90% is wide.
   *
   * @param leastWidth the width to assume if the middle is narrower, so that a narrow peak on a
   *     flat floor stays
   */
  public static Span withoutOutliers(double[] values, double leastWidth) {
    return of(trim(sorted(values), 0.05, FENCE, leastWidth));
  }

  /** Where nearly all of a random sample lies: without outliers and the thin ends of long tails. */
  public static Span ofSample(double[] values) {
    return of(trim(trim(sorted(values), 0.05, FENCE, 0), 0.005, 0.35, 0));
  }

  /** The interval that holds a share of the values and leaves as many above it as below. */
  public static Span central(double[] values, double share) {
    double[] sorted = sorted(values);
    int skipped = (int) ((1 - share) / 2 * sorted.length);
    return of(Arrays.copyOfRange(sorted, skipped, sorted.length - skipped));
  }

  /** Whether there are no values. */
  public boolean isEmpty() {
    return !(lower <= upper);
  }

  /** The distance between the ends. */
  public double width() {
    return upper - lower;
  }

  /** Whether the value lies between the ends, or on one. */
  public boolean holds(double value) {
    return value >= lower && value <= upper;
  }

  /** The least span that holds this one and the other. */
  public Span union(Span other) {
    return new Span(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** This span, widened to those of the values that lie at most its own width beyond it. */
  public Span reaching(double... values) {
    Span near = padded(1);
    return union(of(Arrays.stream(values).filter(near::holds).toArray()));
  }

  /** This span with a share of its width added at each end. */
  public Span padded(double share) {
    Span wide = drawable();
    return new Span(wide.lower - share * wide.width(), wide.upper + share * wide.width());
  }

  /** How many of the finite values lie outside. */
  public int countOutside(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isFinite(value) && !holds(value) ? 1 : 0;
    }
    return count;
  }

  /** Whether the ends differ by no more than rounding. */
  boolean isPoint() {
    return width() <= Math.max(1e-12 * Math.max(Math.abs(lower), Math.abs(upper)), 1e-290);
  }

  /** A span whose width can be divided by and added to: neither zero nor near overflow. */
  public Span drawable() {
    if (isEmpty()) {
      return new Span(0, 1);
    }
    Span bounded = new Span(bounded(lower), bounded(upper));
    if (!bounded.isPoint()) {
      return bounded;
    }
    double half = Math.abs(bounded.lower) < 1e-280 ? 1 : 0.1 * Math.abs(bounded.lower);
    return new Span(bounded.lower - half, bounded.lower + half);
  }

  /** The value at a share of the way from the lower end to the upper. */
  public double at(double share) {
    return lower + share * width();
  }

  /** The share of the way from the lower end to the upper at which a value lies. */
  public double shareOf(double value) {
    return (value - lower) / width();
  }

  private static double bounded(double value) {
    return Math.max(-1e305, Math.min(1e305, value));
  }

  private static double[] sorted(double[] values) {
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(finite);
    return finite;
  }

  private static double[] trim(double[] sorted, double tail, double widths, double leastWidth) {
    if (sorted.length < 5) {
      return sorted;
    }
    int skipped = (int) Math.ceil(tail * (sorted.length - 1));
    Span middle = new Span(sorted[skipped], sorted[sorted.length - 1 - skipped]);
    double reach = widths * Math.max(leastWidth, middle.width());
    Span fence = new Span(middle.lower - reach, middle.upper + reach);
    return reach == 0 ? sorted : Arrays.stream(sorted).filter(fence::holds).toArray();
  }
}
