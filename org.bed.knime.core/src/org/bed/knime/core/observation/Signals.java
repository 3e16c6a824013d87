package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.scatter.JointScatter;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.support.Vectors;

/**
 * What the sensors of one design would read for many members: all that the likelihood and its
 * gradient need. The last index of every array is the member. Arrays are shared and only read.
 *
 * @param size the number of members
 * @param values the noise-free reading of each measurement
 * @param sds the sd of each measurement's noise
 * @param slopes the derivative of the value, one array per <i>component</i> of the gradient, which
 *     is measurement × variables + variable
 * @param sdSlopes the derivative of the sd, likewise
 * @param scatters each member's distribution; none if the readings are independent and Gaussian
 */
public record Signals(
    int size,
    double[][] values,
    double[][] sds,
    double[][] slopes,
    double[][] sdSlopes,
    JointScatter[] scatters) {
  private static final JointScatter[] GAUSSIAN = {};

  /** Independent Gaussian readings. */
  public Signals(
      int size, double[][] values, double[][] sds, double[][] slopes, double[][] sdSlopes) {
    this(size, values, sds, slopes, sdSlopes, GAUSSIAN);
  }

  /** The signals of a model's predictions, with independent Gaussian noise. */
  public static Signals of(Predictions predictions, Noise noise) {
    return GaussianSignals.of(
        new Observation(noise, List.of(), List.of(), Optional.empty()),
        predictions,
        Collections.nCopies(predictions.size(), noise),
        Design.of(new double[predictions.measurements()][0]));
  }

  /** Signals whose arrays are yet to be put in. */
  public static Signals room(int size, int measurements, int variables) {
    return new Signals(
        size,
        new double[measurements][],
        new double[measurements][],
        new double[measurements * variables][],
        new double[measurements * variables][]);
  }

  /** Puts in arrays of zeros for one measurement. */
  void makeRoom(int measurement, int variables) {
    values[measurement] = new double[size];
    sds[measurement] = new double[size];
    for (int at = measurement * variables; at < (measurement + 1) * variables; at++) {
      slopes[at] = new double[size];
      sdSlopes[at] = new double[size];
    }
  }

  Signals withScatters(JointScatter[] each) {
    return new Signals(size, values, sds, slopes, sdSlopes, each);
  }

  /** Whether the readings are independent and Gaussian, so that values and sds say everything. */
  public boolean areGaussian() {
    return scatters.length == 0;
  }

  /** How a measurement's reading follows a change of the design. */
  public Motion motion(int measurement) {
    return areGaussian() ? Motion.SLIDES : scatters[0].motion(measurement);
  }

  /** The outcome that standard normals, one for each measurement, give for a member. */
  public double[] draw(int member, double[] normals) {
    if (!areGaussian()) {
      return scatters[member].draw(normals);
    }
    return each(values.length, k -> values[k][member] + sds[k][member] * normals[k]);
  }

  /** The number of measurements. */
  public int measurements() {
    return values.length;
  }

  /** The number of components of the gradient. */
  public int components() {
    return slopes.length;
  }

  /** The measurement that a component of the gradient belongs to. */
  public int measurementOf(int component) {
    return component / (slopes.length / values.length);
  }

  /** Whether a value is a number, and not so large that rounding would swallow its noise. */
  public static boolean isUsable(double value, double sd) {
    return Math.abs(value) < 1e15 * sd && Math.abs(value) < 1e100;
  }

  /** The members whose values are all usable and whose derivatives could all be squared. */
  public int[] usable() {
    boolean[] failed = new boolean[size()];
    for (int k = 0; k < values.length; k++) {
      for (int member = 0; member < failed.length; member++) {
        failed[member] |= !isUsable(values[k][member], sds[k][member]);
      }
    }
    for (int component = 0; component < slopes.length; component++) {
      for (int member = 0; member < failed.length; member++) {
        failed[member] |=
            !(Math.abs(slopes[component][member]) + Math.abs(sdSlopes[component][member])
                < 1e100 * Math.min(1, sds[measurementOf(component)][member]));
      }
    }
    return Vectors.indices(failed.length, member -> !failed[member]);
  }

  /** The given members, in the given order. */
  public Signals select(int[] members) {
    Signals chosen = combine(members.length, this, (own, same) -> Vectors.select(own, members));
    return areGaussian()
        ? chosen
        : chosen.withScatters(
            Arrays.stream(members).mapToObj(at -> scatters[at]).toArray(JointScatter[]::new));
  }

  /** The same values with other sds, and without derivatives. */
  public Signals withSds(double[][] otherSds) {
    return new Signals(size, values, otherSds, new double[0][], new double[0][]);
  }

  /** These members, then the others. */
  public Signals followedBy(Signals others) {
    return combine(size + others.size, others, Vectors::concat)
        .withScatters(
            Stream.of(scatters, others.scatters)
                .flatMap(Arrays::stream)
                .toArray(JointScatter[]::new));
  }

  /** The log-density of a reading under a member, less terms that no parameter changes. */
  public double logLikelihood(int member, double[] reading) {
    if (!areGaussian()) {
      return scatters[member].logDensity(reading);
    }
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      double residual = (reading[k] - values[k][member]) / sds[k][member];
      sum -= 0.5 * residual * residual;
    }
    return sum + logPeak(member);
  }

  /** The {@link #logLikelihood} of one reading under every member, given the {@link #logPeaks}. */
  public double[] logLikelihoods(double[] reading, double[] logPeaks) {
    if (!areGaussian()) {
      return each(size, member -> scatters[member].logDensity(reading));
    }
    double[] sums = logPeaks.clone();
    for (int k = 0; k < reading.length; k++) {
      subtractSquares(sums, reading[k], values[k], sds[k]);
    }
    return sums;
  }

  private static void subtractSquares(
      double[] sums, double reading, double[] values, double[] sds) {
    for (int member = 0; member < sums.length; member++) {
      double residual = (reading - values[member]) / sds[member];
      sums[member] -= 0.5 * residual * residual;
    }
  }

  /** For each member, the most that a Gaussian {@link #logLikelihood} can be. */
  public double[] logPeaks() {
    boolean oneSd = sds.length > 0 && Arrays.stream(sds).allMatch(sd -> sd == sds[0]);
    return each(size, oneSd ? member -> -sds.length * Math.log(sds[0][member]) : this::logPeak);
  }

  private double logPeak(int member) {
    // One logarithm serves many factors, as long as their product stays in range.
    double sum = 0;
    double product = 1;
    for (double[] sd : sds) {
      product *= sd[member];
      if (product < 1e-100 || product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -sum - Math.log(product);
  }

  private Signals combine(
      int count, Signals others, BiFunction<double[], double[], double[]> operation) {
    return new Signals(
        count,
        combine(values, others.values, operation),
        combine(sds, others.sds, operation),
        combine(slopes, others.slopes, operation),
        combine(sdSlopes, others.sdSlopes, operation));
  }

  /** Arrays that were one and the same, as with constant noise, stay so. */
  private static double[][] combine(
      double[][] first, double[][] second, BiFunction<double[], double[], double[]> operation) {
    double[][] results = new double[first.length][];
    for (int index = 0; index < results.length; index++) {
      boolean repeated =
          index > 0 && first[index] == first[index - 1] && second[index] == second[index - 1];
      results[index] = repeated ? results[index - 1] : operation.apply(first[index], second[index]);
    }
    return results;
  }

  private static double[] each(int size, IntToDoubleFunction value) {
    double[] values = new double[size];
    Arrays.setAll(values, value);
    return values;
  }
}
