package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;

/**
 * How well each run is predicted without it.
 *
 * @param runs the number of runs
 * @param actual for each case and site, the simulator's reading, or NaN
 * @param predicted the same by the emulator, from other runs alone
 * @param noise the sd of a measurement, by its prediction
 */
public record Validation(
    int runs, double[][] actual, double[][] predicted, DoubleUnaryOperator noise) {
  /** An error of half the noise adds a quarter to its variance, and costs 0.1 nats a reading. */
  public static final double RIVALS_NOISE = 0.5;

  /** Predictions that are given on the scale of a warp. */
  static Validation of(RunMatrix matrix, double[][] warped, Warp warp, DoubleUnaryOperator noise) {
    return new Validation(
        RunMatrix.groups(matrix.runs()).length,
        matrix.values(),
        Arrays.stream(warped)
            .map(row -> Arrays.stream(row).map(warp::undo).toArray())
            .toArray(double[][]::new),
        noise);
  }

  /** The number of sites. */
  public int sites() {
    return actual[0].length;
  }

  /** The root mean square of the misses at a site. */
  public double error(int site) {
    return rms(cases().mapToDouble(at -> predicted[at][site] - actual[at][site]));
  }

  /** The same, with each miss in units of the noise at its reading. */
  public double ratio(int site) {
    return rms(cases().mapToDouble(at -> miss(at, site)));
  }

  /** The same over all sites. */
  public double ratio() {
    return rms(IntStream.range(0, sites()).mapToDouble(this::ratio));
  }

  /** The site whose {@link #ratio(int)} is largest. */
  public int worstSite() {
    return Vectors.argMax(IntStream.range(0, sites()).mapToDouble(this::ratio).toArray());
  }

  /** Whether the error matters at some site. */
  public boolean rivalsNoise() {
    return ratio(worstSite()) > RIVALS_NOISE;
  }

  /** The information that the misses cost a reading, in nats, summed over the sites. */
  double loss() {
    return IntStream.range(0, sites()).mapToDouble(at -> Math.log(Math.hypot(1, ratio(at)))).sum();
  }

  private double miss(int at, int site) {
    double value = actual[at][site];
    return Double.isNaN(value) ? value : (predicted[at][site] - value) / noise.applyAsDouble(value);
  }

  private IntStream cases() {
    return IntStream.range(0, actual.length);
  }

  private static double rms(DoubleStream values) {
    return Math.sqrt(
        values.filter(each -> !Double.isNaN(each)).map(each -> each * each).average().orElse(0));
  }
}
