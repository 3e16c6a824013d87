package org.bed.knime.core.eki;

import java.util.Arrays;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.support.Vectors;

/**
 * Simulated outcomes of the planned experiment, one for each outer member.
 *
 * @param signals what the sensors would read without noise
 * @param readings what they read with it, as {@code [measurement][member]}
 * @param batches the independent batch that each member belongs to, from 0
 * @param mirrors what they read with the opposite random numbers; none for Gaussian noise, where
 *     that is the reading's reflection in the signal
 */
public record OuterSamples(
    Signals signals, double[][] readings, int[] batches, double[][] mirrors) {
  /**
   * The number of batches that outer members are drawn in: enough to judge an error from, and few
   * enough for each to be evenly spread.
   */
  public static final int BATCHES = 16;

  /** Readings with Gaussian noise. */
  public OuterSamples(Signals signals, double[][] readings, int[] batches) {
    this(signals, readings, batches, new double[0][]);
  }

  /** Adds noise to the signals. */
  public static OuterSamples simulate(Signals signals, int[] batches, Seed seed) {
    return of(
        signals, batches, Sobol.NOISE.normal(batches, signals.measurements(), seed.child("noise")));
  }

  /** Turns the given standard normals, one row for each member, into noise. */
  public static OuterSamples of(Signals signals, int[] batches, double[][] noise) {
    double[][] readings = draw(signals, noise, 1);
    return signals.areGaussian()
        ? new OuterSamples(signals, readings, batches)
        : new OuterSamples(signals, readings, batches, draw(signals, noise, -1));
  }

  private static double[][] draw(Signals signals, double[][] noise, int sign) {
    double[][] readings = new double[signals.measurements()][signals.size()];
    double[] zeros = new double[readings.length];
    for (int member = 0; member < noise.length; member++) {
      double[] normals = sign > 0 ? noise[member] : Vectors.plus(zeros, -1, noise[member]);
      double[] reading = signals.draw(member, normals);
      for (int k = 0; k < readings.length; k++) {
        readings[k][member] = reading[k];
      }
    }
    return readings;
  }

  /** The number of members. */
  public int size() {
    return batches.length;
  }

  /** What a member would have read with the opposite random numbers. */
  public double mirror(int measurement, int member) {
    double value = signals.values()[measurement][member];
    return mirrors.length == 0
        ? value - (readings[measurement][member] - value)
        : mirrors[measurement][member];
  }

  /** The given members, in the given order. */
  public OuterSamples select(int[] members) {
    return new OuterSamples(
        signals.select(members),
        select(readings, members),
        Vectors.select(batches, members),
        select(mirrors, members));
  }

  private static double[][] select(double[][] rows, int[] members) {
    return Arrays.stream(rows).map(row -> Vectors.select(row, members)).toArray(double[][]::new);
  }
}
