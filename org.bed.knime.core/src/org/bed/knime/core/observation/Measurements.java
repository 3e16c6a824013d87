package org.bed.knime.core.observation;

import java.util.Arrays;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.support.Vectors;

/**
 * Values that were read, and where.
 *
 * @param design where and when each was read
 * @param values what was read
 * @param sds each reading's own sd; NaN where the model's noise holds
 */
public record Measurements(Design design, double[] values, double[] sds) {
  /** No measurement at all. */
  public static final Measurements NONE = of(Design.of(), new double[0]);

  /** Readings with the model's noise. */
  public static Measurements of(Design design, double... values) {
    double[] sds = new double[values.length];
    Arrays.fill(sds, Double.NaN);
    return new Measurements(design, values, sds);
  }

  /** The number of readings. */
  public int size() {
    return values.length;
  }

  /** The noise of one reading. */
  public Noise noise(int row, Noise usual) {
    return Double.isNaN(sds[row]) ? usual : new Noise(sds[row], 0);
  }

  /** These readings, then the others. */
  public Measurements followedBy(Measurements others) {
    return new Measurements(
        design.followedBy(others.design),
        Vectors.concat(values, others.values),
        Vectors.concat(sds, others.sds));
  }

  /** Each member's log-likelihood, less the constant ½·log(2π) per reading; −∞ for a failed run. */
  public double[] logLikelihoods(Predictions predictions, Noise usual) {
    double[] sums = new double[predictions.size()];
    for (int row = 0; row < size(); row++) {
      Noise noise = noise(row, usual);
      double logFloor = Math.log(noise.floor());
      double[] predicted = predictions.values(row);
      for (int member = 0; member < sums.length; member++) {
        double sd = noise.sd(predicted[member]);
        double residual = (values[row] - predicted[member]) / sd;
        sums[member] -= 0.5 * residual * residual + (sd == noise.floor() ? logFloor : Math.log(sd));
      }
    }
    Arrays.setAll(
        sums, member -> Double.isNaN(sums[member]) ? Double.NEGATIVE_INFINITY : sums[member]);
    return sums;
  }
}
