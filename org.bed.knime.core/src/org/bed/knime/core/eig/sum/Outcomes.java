package org.bed.knime.core.eig.sum;

import java.util.Arrays;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.support.Vectors;

/**
 * The outer samples' readings, each followed in the second half by its mirror image, from the
 * opposite random numbers. Mirroring cancels what is odd in the noise, at no model run.
 *
 * @param outer the samples
 * @param mirrored whether the mirror images are used
 */
public record Outcomes(OuterSamples outer, boolean mirrored) {
  /** The number of outcomes. */
  public int size() {
    return mirrored ? 2 * outer.size() : outer.size();
  }

  /** The outer member that made an outcome. */
  public int member(int outcome) {
    return outcome % outer.size();
  }

  /** The outer batch that an outcome counts in. */
  public int batch(int outcome) {
    return outer.batches()[member(outcome)] % OuterSamples.BATCHES;
  }

  /** What was read. */
  public double reading(int measurement, int outcome) {
    return outcome < outer.size()
        ? outer.readings()[measurement][outcome]
        : outer.mirror(measurement, member(outcome));
  }

  /** What was read. */
  public double[] reading(int outcome) {
    double[] reading = new double[outer.readings().length];
    Arrays.setAll(reading, k -> reading(k, outcome));
    return reading;
  }

  /** Several outcomes, as {@code [measurement][outcome]}. */
  public double[][] readings(int[] outcomes) {
    double[][] readings = new double[outer.readings().length][outcomes.length];
    for (int k = 0; k < readings.length; k++) {
      for (int index = 0; index < outcomes.length; index++) {
        readings[k][index] = reading(k, outcomes[index]);
      }
    }
    return readings;
  }

  /** The outcomes in an order in which neighbours are near few of the inner samples. */
  public int[] byFirstReading(int[] outcomes) {
    return Vectors.select(outcomes, Vectors.descending(readings(outcomes)[0]));
  }

  /** The log-likelihood under the parameters that made the outcome. */
  public double ownLogLikelihood(int outcome) {
    return outer.signals().logLikelihood(member(outcome), reading(outcome));
  }
}
