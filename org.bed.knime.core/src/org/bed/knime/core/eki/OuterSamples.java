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
 */
public record OuterSamples(Signals signals, double[][] readings, int[] batches) {
  /**
   * The number of batches that outer members are drawn in: enough to judge an error from, and few
   * enough for each to be evenly spread.
   */
  public static final int BATCHES = 16;

  /** Adds noise to the signals. */
  public static OuterSamples simulate(Signals signals, int[] batches, Seed seed) {
    return of(
        signals, batches, Sobol.NOISE.normal(batches, signals.measurements(), seed.child("noise")));
  }

  /** Adds the given standard normals, one row for each member, as noise. */
  public static OuterSamples of(Signals signals, int[] batches, double[][] noise) {
    double[][] readings = new double[signals.measurements()][signals.size()];
    for (int k = 0; k < readings.length; k++) {
      for (int member = 0; member < noise.length; member++) {
        readings[k][member] =
            signals.values()[k][member] + signals.sds()[k][member] * noise[member][k];
      }
    }
    return new OuterSamples(signals, readings, batches);
  }

  /** The number of members. */
  public int size() {
    return batches.length;
  }

  /** The given members, in the given order. */
  public OuterSamples select(int[] members) {
    double[][] chosen = new double[readings.length][];
    Arrays.setAll(chosen, k -> Vectors.select(readings[k], members));
    return new OuterSamples(signals.select(members), chosen, Vectors.select(batches, members));
  }
}
