package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The correlation of a {@link GaussianProcess}, and its fit by maximum likelihood.
 *
 * @param logs the logarithm of the length along each axis, then that of the nugget
 */
record Smoothness(double[] logs) {
  /** In units of the runs' range. Nothing finer could be resolved, and longer means no effect. */
  private static final double SHORTEST = Math.log(0.01);

  private static final double LONGEST = Math.log(300);

  /** A thousand times the rounding of the largest matrix, whose factor thus always exists. */
  private static final double LEAST_NUGGET = Math.log(1e-10);

  /** Beyond this the runs are mere scatter, and the prediction is their mean. */
  private static final double MOST_NUGGET = Math.log(100);

  /** The best of a few guesses that treat all axes alike. */
  static Smoothness guess(double[][] points, double[][] values) {
    int axes = points[0].length;
    Smoothness best = new Smoothness(new double[axes + 1]);
    double highest = Double.NEGATIVE_INFINITY;
    for (double length : new double[] {0.05, 0.3, 2}) {
      for (double nugget : new double[] {1e-6, 1e-2}) {
        double[] logs = Vectors.filled(axes + 1, Math.log(length * Math.sqrt(axes)));
        logs[axes] = Math.log(nugget);
        GaussianProcess process = new Smoothness(logs).at(points);
        double likelihood = likelihood(process, misfit(process.weights(values), values));
        if (likelihood > highest) {
          highest = likelihood;
          best = new Smoothness(logs);
        }
      }
    }
    return best;
  }

  double length(int axis) {
    return Math.exp(logs[axis]);
  }

  /** The process at points that are given in units of the runs' range. */
  GaussianProcess at(double[][] points) {
    return new GaussianProcess(scaled(points), Math.exp(logs[logs.length - 1]));
  }

  double[][] scaled(double[][] points) {
    double[] lengths = Arrays.stream(logs).map(Math::exp).toArray();
    double[][] scaled = new double[points.length][logs.length - 1];
    for (int at = 0; at < points.length; at++) {
      double[] point = points[at];
      Arrays.setAll(scaled[at], axis -> point[axis] / lengths[axis]);
    }
    return scaled;
  }

  /**
   * Climbs the likelihood by Rprop with its published factors, which needs only the gradient's
   * signs and so survives its rounding (Blum and Riedmiller 2013).
   */
  Smoothness climb(double[][] points, double[][] values, int steps, Monitor monitor) {
    int axes = logs.length - 1;
    double[] now = logs.clone();
    double[] last = new double[now.length];
    // The nugget's logarithm has three times as far to go as a length's.
    double[] strides = Vectors.filled(now.length, 0.25);
    strides[axes] *= 3;
    for (int step = 0; step < steps; step++) {
      monitor.checkCancelled();
      double[] gradient = new Smoothness(now).gradient(points, values);
      for (int at = 0; at < now.length; at++) {
        double agreement = gradient[at] * last[at];
        strides[at] *= agreement > 0 ? 1.2 : agreement < 0 ? 0.5 : 1;
        last[at] = agreement < 0 ? 0 : Math.signum(gradient[at]);
        now[at] =
            Vectors.clamp(
                now[at] + last[at] * strides[at],
                at < axes ? SHORTEST : LEAST_NUGGET,
                at < axes ? LONGEST : MOST_NUGGET);
      }
    }
    return new Smoothness(now);
  }

  /** Up to a factor, and with the variance that all outputs share profiled out. */
  private static double likelihood(GaussianProcess process, double[] misfit) {
    return -process.logDeterminant() - misfit.length * Math.log(Vectors.sum(misfit));
  }

  private static double[] misfit(double[][] weights, double[][] values) {
    double[] terms = new double[values.length];
    Arrays.setAll(terms, at -> Vectors.dot(weights[at], values[at]) + Double.MIN_NORMAL);
    return terms;
  }

  /** Rasmussen and Williams (2006), eq. 5.9, up to a positive factor for each entry. */
  private double[] gradient(double[][] points, double[][] values) {
    GaussianProcess process = at(points);
    double[][] scaled = scaled(points);
    double[][] weights = process.weights(values);
    double[][] products = Dense.times(weights, Vectors.transpose(weights), points.length);
    double[][] precision = process.precision();
    double variance = Vectors.sum(misfit(weights, values)) / points.length;
    int axes = logs.length - 1;
    double[] gradient = new double[logs.length];
    for (int row = 0; row < points.length; row++) {
      gradient[axes] += products[row][row] / variance - precision[row][row];
      for (int other = 0; other < row; other++) {
        double correlation = GaussianProcess.correlation(scaled[row], scaled[other]);
        double pull =
            (products[row][other] / variance - precision[row][other]) * correlation * correlation;
        for (int axis = 0; axis < axes; axis++) {
          double gap = scaled[row][axis] - scaled[other][axis];
          gradient[axis] += pull * gap * gap;
        }
      }
    }
    return gradient;
  }
}
