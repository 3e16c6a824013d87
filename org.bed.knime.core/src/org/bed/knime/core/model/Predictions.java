package org.bed.knime.core.model;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * Noise-free model output for many members, with the derivatives that were asked for. The arrays
 * are shared: a model fills them, and afterwards they are only read.
 */
public final class Predictions {
  private final int size;
  private final int slopeCount;
  private final double[][] values;
  private final double[][][] slopes;
  private volatile String failure = "";

  /** All zero, for a model to fill. */
  public Predictions(int members, int measurements, int slopeCount) {
    this(members, slopeCount, Vectors.zeros(measurements, members), new double[measurements][][]);
    double[][] none = {};
    Arrays.setAll(slopes, k -> slopeCount == 0 ? none : Vectors.zeros(slopeCount, members));
  }

  private Predictions(int size, int slopeCount, double[][] values, double[][][] slopes) {
    this.size = size;
    this.slopeCount = slopeCount;
    this.values = values;
    this.slopes = slopes;
  }

  /** The given measurements, whose arrays are shared and not copied. */
  public Predictions select(int[] measurements) {
    return new Predictions(
        size,
        slopeCount,
        Vectors.select(values, measurements),
        Arrays.stream(measurements).mapToObj(k -> slopes[k]).toArray(double[][][]::new));
  }

  /** The number of members. */
  public int size() {
    return size;
  }

  /** The number of measurements. */
  public int measurements() {
    return values.length;
  }

  /** The number of derivatives that each value has. */
  public int slopeCount() {
    return slopeCount;
  }

  /** Every member's value for one measurement. */
  public double[] values(int measurement) {
    return values[measurement];
  }

  /** One member's value for every measurement. */
  public double[] of(int member) {
    return Vectors.column(values, member);
  }

  /** Every member's derivative of one measurement, by the {@code index}th thing asked for. */
  public double[] slopes(int measurement, int index) {
    return slopes[measurement][index];
  }

  /** For each member, whether its run failed: a value or a derivative is not finite. */
  public boolean[] failed() {
    boolean[] failed = new boolean[size];
    for (int k = 0; k < values.length; k++) {
      markNotFinite(values[k], failed);
      for (double[] slope : slopes[k]) {
        markNotFinite(slope, failed);
      }
    }
    return failed;
  }

  /** Records why a run failed, if the model knows more than that its result is not a number. */
  public void explainFailure(String reason) {
    failure = reason;
  }

  /** Why one of the failed runs failed; empty if the model did not say. */
  public String failure() {
    return failure;
  }

  private static void markNotFinite(double[] numbers, boolean[] failed) {
    for (int member = 0; member < numbers.length; member++) {
      failed[member] |= !Double.isFinite(numbers[member]);
    }
  }
}
