package org.bed.knime.benchmarks.paper;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Auto-differentiable EKI: each outcome gets an ensemble of its own, which is iterated towards its
 * posterior, and scores the divergence between the Gaussians fitted after and before. Derivatives
 * by the design are carried forward through every iteration.
 *
 * <p>Each iteration takes the noise's variance times their number, so that together they use the
 * reading once, and end at the posterior if the model is linear.
 *
 * @param sensor the planned measurement
 * @param members the size of each ensemble
 * @param iterations the number of Kalman steps
 */
record AdEki(Sensor sensor, int members, int iterations) {
  AdEki {
    if (members <= sensor.dimension() + 1) {
      throw new IllegalArgumentException(
          "A Gaussian's divergence needs more members than parameters, but there are "
              + members
              + " for "
              + sensor.dimension()
              + ".");
    }
  }

  /** The weighted mean over the outcomes. */
  Gain estimate(List<Outcome> outcomes, Seed seed) {
    List<Gain> gains =
        Parallel.map(
            outcomes.size(),
            Monitor.SILENT,
            index -> gain(outcomes.get(index), seed.child(index).random()));
    double nats = 0;
    double[] gradient = new double[sensor.variables().length];
    for (int index = 0; index < gains.size(); index++) {
      double weight = outcomes.get(index).weight();
      nats += weight * gains.get(index).nats();
      Vectors.addScaled(gradient, weight, gains.get(index).gradient());
    }
    return new Gain(nats, gradient);
  }

  private Gain gain(Outcome outcome, SplittableRandom random) {
    double[][] points = sensor.draw(members, random);
    Gaussian before = Gaussian.fit(points);
    // How each member moves with each design variable, as [variable][member][coordinate].
    double[][][] tangents = new double[sensor.variables().length][members][sensor.dimension()];
    for (int iteration = 0; iteration < iterations; iteration++) {
      Signals signals = sensor.run(points);
      double[][] slopes =
          Arrays.stream(signals.slopes()).map(double[]::clone).toArray(double[][]::new);
      if (iteration > 0) {
        addChainRule(slopes, sensor.linearise(points), tangents);
      }
      update(points, tangents, signals.values()[0], slopes, outcome, random);
    }
    return divergence(points, tangents, before);
  }

  /** After the first step the members themselves depend on the design, and so their values do. */
  private void addChainRule(double[][] slopes, Predictions linear, double[][][] tangents) {
    for (int variable = 0; variable < slopes.length; variable++) {
      for (int coordinate = 0; coordinate < sensor.dimension(); coordinate++) {
        double[] byCoordinate = linear.slopes(0, coordinate);
        for (int member = 0; member < members; member++) {
          slopes[variable][member] += byCoordinate[member] * tangents[variable][member][coordinate];
        }
      }
    }
  }

  /** θ += K(y + η − f) with K = P_θf / (P_ff + Σ), and the derivative of the same, in place. */
  private void update(
      double[][] points,
      double[][][] tangents,
      double[] values,
      double[][] slopes,
      Outcome outcome,
      SplittableRandom random) {
    double variance = iterations * sensor.sd() * sensor.sd();
    double[] anomalies = anomalies(values);
    double total = Vectors.dot(anomalies, values) + variance;
    double[] gain = combine(points, anomalies, 1 / total);
    double[] misfits = new double[members];
    Arrays.setAll(
        misfits,
        member -> outcome.reading() + Math.sqrt(variance) * random.nextGaussian() - values[member]);
    for (int variable = 0; variable < tangents.length; variable++) {
      double[] gainSlope = combine(tangents[variable], anomalies, 1 / total);
      Vectors.addScaled(gainSlope, 1, combine(points, anomalies(slopes[variable]), 1 / total));
      Vectors.addScaled(gainSlope, -2 * Vectors.dot(anomalies, slopes[variable]) / total, gain);
      for (int member = 0; member < members; member++) {
        double[] tangent = tangents[variable][member];
        Vectors.addScaled(tangent, misfits[member], gainSlope);
        Vectors.addScaled(tangent, outcome.slopes()[variable] - slopes[variable][member], gain);
      }
    }
    for (int member = 0; member < members; member++) {
      Vectors.addScaled(points[member], misfits[member], gain);
    }
  }

  /** The divergence of the Gaussian that fits the points from the earlier one. */
  private Gain divergence(double[][] points, double[][][] tangents, Gaussian before) {
    Gaussian after = Gaussian.fit(points);
    LowRankCovariance wide = before.covariance();
    LowRankCovariance narrow = after.covariance();
    double[] shift = wide.whiten(Vectors.plus(after.mean(), -1, before.mean()));
    double nats =
        wide.logVolume() - narrow.logVolume() + 0.5 * (Vectors.dot(shift, shift) - shift.length);
    double[] gradient = new double[tangents.length];
    for (int member = 0; member < members; member++) {
      double[] offset = Vectors.plus(points[member], -1, after.mean());
      double[] inWide = wide.whiten(offset);
      double[] inNarrow = narrow.whiten(offset);
      nats += 0.5 * Vectors.dot(inWide, inWide) / (members - 1);
      for (int variable = 0; variable < gradient.length; variable++) {
        // The offsets sum to zero, so the mean's own movement drops out of both covariance terms.
        double[] tangent = tangents[variable][member];
        double[] moveInWide = wide.whiten(tangent);
        gradient[variable] +=
            Vectors.dot(shift, moveInWide) / members
                + (Vectors.dot(inWide, moveInWide) - Vectors.dot(inNarrow, narrow.whiten(tangent)))
                    / (members - 1);
      }
    }
    return new Gain(nats, gradient);
  }

  /** The weights whose inner product with anything is its sample covariance with the values. */
  private static double[] anomalies(double[] values) {
    double mean = Vectors.mean(values);
    return Arrays.stream(values).map(value -> (value - mean) / (values.length - 1)).toArray();
  }

  private static double[] combine(double[][] rows, double[] weights, double factor) {
    double[] sum = new double[rows[0].length];
    for (int row = 0; row < rows.length; row++) {
      Vectors.addScaled(sum, factor * weights[row], rows[row]);
    }
    return sum;
  }
}
