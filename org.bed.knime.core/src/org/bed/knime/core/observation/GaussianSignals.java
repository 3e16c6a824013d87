package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;

/**
 * The means and sds of independent readings on their working scale. They are the whole of a
 * Gaussian likelihood, and for any other they are what the Kalman step sees.
 */
public final class GaussianSignals {
  private GaussianSignals() {}

  /** Rows with the same constant sds share one array, which saves memory and logarithms. */
  public static Signals of(
      Observation observation, Predictions predictions, List<Noise> noises, Design design) {
    int size = predictions.size();
    int variables = predictions.slopeCount();
    Signals signals = Signals.room(size, design.size(), variables);
    double[] zeros = new double[size];
    double[] floors = noises.stream().mapToDouble(Noise::floor).toArray();
    boolean steady =
        observation.noise().family() == Family.NORMAL
            && noises.stream().allMatch(each -> each.relative() == 0 && each.isValid());
    for (int row = 0; row < design.size(); row++) {
      if (steady && observation.isUsual(design, row)) {
        signals.values()[row] = predictions.values(row);
        signals.sds()[row] = floors;
        for (int variable = 0; variable < variables; variable++) {
          signals.slopes()[row * variables + variable] = predictions.slopes(row, variable);
          signals.sdSlopes()[row * variables + variable] = zeros;
        }
      } else {
        fill(signals, row, predictions, noises, observation.alone(design, row));
        if (row > 0 && Arrays.equals(signals.sds()[row], signals.sds()[row - 1])) {
          signals.sds()[row] = signals.sds()[row - 1];
        }
      }
    }
    return signals;
  }

  private static void fill(
      Signals signals,
      int row,
      Predictions predictions,
      List<Noise> noises,
      Observation.RowNoise rowNoise) {
    int variables = predictions.slopeCount();
    signals.makeRoom(row, variables);
    double[] predicted = predictions.values(row);
    for (int member = 0; member < predicted.length; member++) {
      Noise noise = rowNoise.of(noises.get(member), predicted[member]);
      double mean = noise.mean(predicted[member]);
      signals.values()[row][member] = mean;
      signals.sds()[row][member] =
          noise.family().counts() ? noise.scatter(mean).sd() : noise.sd(mean);
      for (int variable = 0; variable < variables; variable++) {
        double slope =
            noise.meanSlope(predicted[member]) * predictions.slopes(row, variable)[member];
        signals.slopes()[row * variables + variable][member] = slope;
        signals.sdSlopes()[row * variables + variable][member] = noise.slope(mean) * slope;
      }
    }
  }
}
