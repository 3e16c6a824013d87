package org.bed.knime.core.observation;

import java.util.Arrays;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.support.Vectors;

/**
 * The observation model: how the readings of a design scatter about the model's predictions.
 *
 * @param noise the model's settings
 * @param variables the number of design variables, after which a row has its own settings
 */
public record Observation(Noise noise, int variables) {
  /** What the sensors would read. */
  public Signals signals(Predictions predictions, Design design) {
    return Signals.of(predictions, row -> noise(design, row));
  }

  /** Each member's log-likelihood, less ½·log(2π) per reading; −∞ for a failed run. */
  public double[] logLikelihoods(Predictions predictions, Measurements data) {
    Signals signals = signals(predictions, data.design());
    double[] sums = signals.logLikelihoods(data.values(), signals.logPeaks());
    Arrays.setAll(
        sums, member -> Double.isNaN(sums[member]) ? Double.NEGATIVE_INFINITY : sums[member]);
    return sums;
  }

  /** One member's log-likelihood, from predictions with their derivatives by the coordinates. */
  public Expansion expand(Predictions linear, int member, Measurements data) {
    double logLikelihood = 0;
    double[] gradient = new double[linear.slopeCount()];
    double[][] rows = Vectors.zeros(data.size(), gradient.length);
    for (int k = 0; k < rows.length; k++) {
      Noise own = noise(data.design(), k);
      double predicted = linear.values(k)[member];
      double sd = own.sd(predicted);
      double residual = (data.values()[k] - predicted) / sd;
      logLikelihood -= 0.5 * residual * residual + Math.log(sd);
      double pull = (residual + own.slope(predicted) * (residual * residual - 1)) / sd;
      double sharpness = own.sharpness(predicted);
      for (int index = 0; index < gradient.length; index++) {
        double slope = linear.slopes(k, index)[member];
        rows[k][index] = sharpness * slope;
        gradient[index] += pull * slope;
      }
    }
    return new Expansion(
        Double.isFinite(Vectors.sum(gradient)) ? logLikelihood : Double.NaN, gradient, rows);
  }

  /** The residuals of the first member. */
  public Residuals residuals(Predictions predictions, Measurements data) {
    Signals signals = signals(predictions, data.design());
    double[] predicted = Vectors.column(signals.values(), 0);
    double[] sds = Vectors.column(signals.sds(), 0);
    double[] scores = new double[sds.length];
    Arrays.setAll(scores, row -> (data.values()[row] - predicted[row]) / sds[row]);
    return new Residuals(predicted, scores, sds);
  }

  /** Multiplies each derivative by the root of its reading's Fisher information. */
  public void sharpen(Predictions linear, Design design) {
    for (int k = 0; k < design.size(); k++) {
      Noise own = noise(design, k);
      for (int member = 0; member < linear.size(); member++) {
        double sharpness = own.sharpness(linear.values(k)[member]);
        for (int index = 0; index < linear.slopeCount(); index++) {
          linear.slopes(k, index)[member] *= sharpness;
        }
      }
    }
  }

  private Noise noise(Design design, int row) {
    double sd = RowSetting.SD.of(design, row, variables);
    return Double.isNaN(sd) ? noise : new Noise(sd, 0);
  }
}
