package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.scatter.Scatter;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;

/** The likelihood of readings that each scatter on their own. */
record IndependentLikelihood(Observation observation) implements Likelihood {
  @Override
  public double[] logLikelihoods(Predictions predictions, List<Noise> noises, Measurements data) {
    Noise noise = observation.noise();
    boolean gaussian = noise.family().isGaussian() && !observation.hasUncertainScale();
    IntPredicate plain = row -> gaussian && data.sides()[row] == 0;
    double[] sums = plainSums(predictions, noises, data, Vectors.indices(data.size(), plain));
    for (int row : Vectors.indices(data.size(), plain.negate())) {
      Observation.RowNoise rowNoise = observation.alone(data.design(), row);
      double[] values = predictions.values(row);
      double base = logBase(data, row);
      for (int member = 0; member < sums.length; member++) {
        Noise own = rowNoise.of(noises.get(member), values[member]);
        sums[member] += base + logTerm(own, own.scatter(own.mean(values[member])), data, row);
      }
    }
    Arrays.setAll(sums, at -> Double.isFinite(sums[at]) ? sums[at] : Double.NEGATIVE_INFINITY);
    return sums;
  }

  /** The exact Gaussian readings, through the tuned loops. */
  private double[] plainSums(
      Predictions predictions, List<Noise> noises, Measurements data, int[] rows) {
    boolean all = rows.length == data.size();
    Signals signals =
        GaussianSignals.of(
            observation,
            all ? predictions : predictions.select(rows),
            noises,
            all ? data.design() : data.design().select(rows));
    double[] reading = new double[rows.length];
    Arrays.setAll(reading, at -> observation.noise().working(data.values()[rows[at]]));
    double stretch = Arrays.stream(reading).map(observation.noise()::logStretch).sum();
    double[] sums = signals.logLikelihoods(reading, signals.logPeaks());
    Arrays.setAll(sums, member -> sums[member] + stretch);
    return sums;
  }

  /**
   * Each reading gives a row for its mean. With uncertain noise it gives a second for its width,
   * and all together one for the tails. The noise's part of the gradient is a central difference.
   */
  @Override
  public Expansion expand(Predictions linear, int member, NearbyNoise noise, Measurements data) {
    int size = data.size();
    double logLikelihood = 0;
    double[] gradient = new double[linear.slopeCount()];
    int[] changing = Vectors.indices(gradient.length, noise::changes);
    DMatrixRMaj rows = new DMatrixRMaj(changing.length == 0 ? size : 2 * size + 1, gradient.length);
    for (int row = 0; row < size; row++) {
      double predicted = linear.values(row)[member];
      Observation.RowNoise rowNoise = observation.alone(data.design(), row);
      Noise own = rowNoise.of(noise.here(), predicted);
      Scatter scatter = own.scatter(own.mean(predicted));
      logLikelihood += logBase(data, row) + logTerm(own, scatter, data, row);
      double value = own.working(data.values()[row]);
      int side = (int) data.sides()[row];
      double stretch = own.meanSlope(predicted);
      double pull = stretch * (side == 0 ? scatter.score(value) : scatter.tailScore(value, side));
      double root = Math.sqrt(curvature(scatter, value, side));
      for (int axis = 0; axis < gradient.length; axis++) {
        double slope = linear.slopes(row, axis)[member];
        rows.unsafe_set(row, axis, root * stretch * slope);
        gradient[axis] += pull * slope;
      }
      for (int axis : changing) {
        for (int sign = -1; sign <= 1; sign += 2) {
          Noise near = rowNoise.of((sign < 0 ? noise.below() : noise.above()).get(axis), predicted);
          Scatter moved = near.scatter(near.mean(predicted));
          double factor = sign / (2 * NearbyNoise.STEP);
          gradient[axis] += factor * logTerm(near, moved, data, row);
          rows.add(row, axis, factor * root * (moved.mean() - near.working(data.values()[row])));
          rows.add(
              size + row, axis, side == 0 ? factor * widthRoot(own) * Math.log(moved.sd()) : 0);
        }
      }
    }
    for (int axis : changing) {
      rows.set(2 * size, axis, Math.sqrt(size) * tailRoot(noise, axis));
    }
    return Expansion.of(logLikelihood, gradient, rows);
  }

  @Override
  public Residuals residuals(Predictions predictions, Noise noise, Measurements data) {
    Residuals residuals = Residuals.ofSize(data.size());
    for (int row = 0; row < data.size(); row++) {
      double predicted = predictions.values(row)[0];
      Noise own = observation.alone(data.design(), row).of(noise, predicted);
      residuals.set(row, predicted, own, own.scatter(own.mean(predicted)), data);
    }
    return residuals;
  }

  /** A censored reading keeps the share of the curvature that a Gaussian one would. */
  private static double curvature(Scatter scatter, double value, int side) {
    if (side == 0) {
      return scatter.curvature(value);
    }
    double room = StandardNormal.quantileOfLog(scatter.logTail(value, side));
    return scatter.information() * StandardNormal.varianceLostBelow(room);
  }

  /** The root of one reading's information about the logarithm of its sd. */
  private static double widthRoot(Noise noise) {
    double df = noise.get(NoiseNumber.DF);
    return Math.sqrt(noise.family() == Family.STUDENT ? 2 * df / (df + 3) : 2);
  }

  /**
   * The root of one reading's information about a coordinate through the degrees of freedom. It is
   * the change of 1.87/(df + 0.8), a fit that has the right limit, √3.5/df².
   */
  private static double tailRoot(NearbyNoise noise, int axis) {
    double below = 1.87 / (noise.below().get(axis).get(NoiseNumber.DF) + 0.8);
    double above = 1.87 / (noise.above().get(axis).get(NoiseNumber.DF) + 0.8);
    return noise.here().family() == Family.STUDENT ? (above - below) / (2 * NearbyNoise.STEP) : 0;
  }

  private static double logTerm(Noise noise, Scatter scatter, Measurements data, int row) {
    double value = noise.working(data.values()[row]);
    int side = (int) data.sides()[row];
    return side == 0
        ? scatter.logDensity(value) + noise.logStretch(value)
        : scatter.logTail(value, side);
  }

  private double logBase(Measurements data, int row) {
    if (data.sides()[row] != 0) {
      return -StandardNormal.LOG_PEAK;
    }
    Noise noise = observation.noise();
    return noise.family().counts()
        ? observation.inRow(noise, data.design(), row).scatter(1).logBase(data.values()[row])
        : 0;
  }
}
