package org.bed.knime.core.observation;

import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.observation.scatter.NormalScatter;
import org.bed.knime.core.observation.scatter.Scatter;
import org.bed.knime.core.support.Vectors;

/**
 * How far measurements lie from the model at one point. A count or a censored reading stands for a
 * range of scores, and gets the middle one.
 *
 * @param predicted the model's value for each measurement
 * @param scores each one's distance from that, which is standard normal if the model is right
 * @param sds the change of the prediction that moves its score by about one
 * @param expected the centre of each reading in the units that are read, as successes are counted
 * @param independent like the scores, with what readings share taken out, so they are independent
 */
public record Residuals(
    double[] predicted, double[] scores, double[] sds, double[] expected, double[] independent) {
  /** Room for so many. */
  static Residuals ofSize(int size) {
    return new Residuals(
        new double[size], new double[size], new double[size], new double[size], new double[size]);
  }

  /** Fills in a row, whose reading has the given distribution by itself. */
  void set(int row, double prediction, Noise noise, Scatter scatter, Measurements data) {
    predicted[row] = prediction;
    expected[row] = noise.value(scatter.mean());
    sds[row] = scatter.sd() / noise.meanSlope(prediction);
    scores[row] = score(scatter, noise.working(data.values()[row]), (int) data.sides()[row]);
    independent[row] = scores[row];
  }

  /** The normal score of a value, or of all values on one side of it. */
  static double score(Scatter scatter, double value, int side) {
    if (side != 0) {
      return -side * StandardNormal.quantileOfLog(scatter.logTail(value, side) - Math.log(2));
    }
    if (scatter instanceof NormalScatter) {
      return (value - scatter.mean()) / scatter.sd();
    }
    int far = value < scatter.mean() ? -1 : 1;
    double beyond = scatter.logTail(value, far);
    double including =
        scatter.motion() == Motion.SLIDES ? beyond : scatter.logTail(value - far, far);
    return -far * StandardNormal.quantileOfLog(LogWeights.logSum(including, beyond) - Math.log(2));
  }

  /** Those of some readings. */
  public Residuals select(int[] readings) {
    return new Residuals(
        Vectors.select(predicted, readings),
        Vectors.select(scores, readings),
        Vectors.select(sds, readings),
        Vectors.select(expected, readings),
        Vectors.select(independent, readings));
  }

  /** Fills in some rows from their own residuals. */
  void set(int[] rows, Residuals own) {
    for (int at = 0; at < rows.length; at++) {
      predicted[rows[at]] = own.predicted[at];
      scores[rows[at]] = own.scores[at];
      sds[rows[at]] = own.sds[at];
      expected[rows[at]] = own.expected[at];
      independent[rows[at]] = own.independent[at];
    }
  }
}
