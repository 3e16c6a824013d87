package org.bed.knime.core.eki;

import java.util.Arrays;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.support.Vectors;

/**
 * The predictions of the inner prior ensemble, whose statistics every group's update shares (Yang
 * et al., eqs. 12 and 13). Values far beyond all others are pulled in, so that one wild run cannot
 * set the covariance.
 */
public final class Forecast {
  /** Values may lie this many times the bulk's width outside the bulk. */
  private static final double REACH = 20;

  private final double[][] anomalies;
  private final double[] mean;
  private final double[] least;
  private final double[] most;

  /** The statistics of runs that all worked. */
  public Forecast(Signals signals) {
    int measurements = signals.measurements();
    anomalies = new double[measurements][signals.size()];
    mean = new double[measurements];
    least = new double[measurements];
    most = new double[measurements];
    double scale = 1 / Math.sqrt(Math.max(1, signals.size() - 1));
    for (int k = 0; k < measurements; k++) {
      double[] sorted = signals.values()[k].clone();
      Arrays.sort(sorted);
      int tail = sorted.length < 8 ? 0 : 1 + sorted.length / 100;
      double low = sorted[tail];
      double high = sorted[sorted.length - 1 - tail];
      double margin = REACH * (high - low + signals.sds()[k][0]);
      least[k] = low - margin;
      most[k] = high + margin;
      double[] row = anomalies[k];
      for (int member = 0; member < row.length; member++) {
        row[member] = tame(k, signals.values()[k][member]);
      }
      mean[k] = Vectors.mean(row);
      for (int member = 0; member < row.length; member++) {
        row[member] = (row[member] - mean[k]) * scale;
      }
    }
  }

  /** The number of members. */
  public int size() {
    return anomalies[0].length;
  }

  /** The outer samples with wild readings pulled in likewise. */
  OuterSamples tame(OuterSamples outer) {
    double[][] readings = new double[anomalies.length][outer.size()];
    for (int k = 0; k < readings.length; k++) {
      for (int member = 0; member < outer.size(); member++) {
        readings[k][member] = tame(k, outer.readings()[k][member]);
      }
    }
    return new OuterSamples(outer.signals(), readings, outer.batches());
  }

  private double tame(int measurement, double value) {
    return Vectors.clamp(value, least[measurement], most[measurement]);
  }

  double[] mean() {
    return mean;
  }

  /** A, as {@code [measurement][member]}, such that the predictions' covariance is A·Aᵀ. */
  double[][] anomalies() {
    return anomalies;
  }
}
