package org.bed.knime.core.model.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** Fits an emulator to readings, validates it, and tells which further runs would help most. */
public final class EmulatorFit {
  /** Work grows with the cube of the cases, and a prediction with their number. */
  public static final int MOST_CASES = 1500;

  /** A step of tuning takes milliseconds with so many cases, which are enough to rank scales. */
  private static final int CASES_TO_CHOOSE = 128;

  /** A step takes a tenth of a second with so many, and more hardly move the lengths. */
  private static final int CASES_TO_TUNE = 512;

  /** Rprop's strides grow to cross the range of a length, and settle, in about so many steps. */
  private static final int STEPS = 20;

  /** The logarithmic scales that are tried start this many decades below the largest reading. */
  private static final int[] DECADES = {1, 2, 3, 5, 8, 12};

  /** Further patterns of error are small, and count as each site's own. */
  private static final int SHARED_ERRORS = 32;

  private final Emulator emulator;
  private final Validation validation;
  private final GaussianProcess process;

  private EmulatorFit(Emulator emulator, Validation validation, GaussianProcess process) {
    this.emulator = emulator;
    this.validation = validation;
    this.process = process;
  }

  /** The fewest runs that leave one to validate with, after a plane has been fitted. */
  public static int fewestRuns(int parameters) {
    return parameters + 3;
  }

  /**
   * The fit. Every parameter must take more than one value.
   *
   * @param sd the sd of a measurement by its prediction, which says where accuracy matters
   */
  public static EmulatorFit of(Readings readings, DoubleUnaryOperator sd, Monitor monitor) {
    // Counts and purely relative noise have none at 0, where no simulator is exact either.
    double least =
        Math.max(1e-100, 1e-12 * Arrays.stream(readings.values()).map(Math::abs).max().orElse(0));
    DoubleUnaryOperator noise =
        value -> sd.applyAsDouble(value) > least ? sd.applyAsDouble(value) : least;
    RunMatrix all = RunMatrix.of(readings, monitor);
    int[] order = shuffledByRun(all);
    IntFunction<RunMatrix> first =
        count -> all.select(Arrays.copyOf(order, Math.min(count, order.length)));
    monitor.progress(0.1, "Emulator: choosing the scale of the readings");
    Trial chosen = chooseScale(first.apply(CASES_TO_CHOOSE), noise, monitor);
    monitor.progress(0.3, "Emulator: fitting");
    Regression tuned = new Regression(first.apply(CASES_TO_TUNE), chosen.warp(), noise);
    tuned.fillGaps(chosen.smoothness());
    Smoothness smoothness = tuned.tune(chosen.smoothness(), STEPS, monitor);
    monitor.progress(0.7, "Emulator: cross-validating");
    Regression last =
        order.length <= CASES_TO_TUNE
            ? tuned
            : new Regression(first.apply(MOST_CASES), chosen.warp(), noise);
    last.fillGaps(smoothness);
    GaussianProcess process = last.process(smoothness);
    Emulator emulator = last.emulator(smoothness, process);
    double[][] predicted = Arrays.copyOf(last.crossValidate(process), order.length);
    double[][] centres = Coordinate.scaled(emulator.inputs(), emulator.centres());
    Parallel.forEach(
        order.length - centres.length,
        monitor,
        spare -> {
          int at = centres.length + spare;
          predicted[at] = emulator.warpedAt(centres, all.cases()[order[at]]);
        });
    RunMatrix shuffled = all.select(order);
    fillErrors(emulator, shuffled, predicted, last.units);
    return new EmulatorFit(
        emulator, Validation.of(shuffled, predicted, chosen.warp(), noise), process);
  }

  /** The emulator. */
  public Emulator emulator() {
    return emulator;
  }

  /** Its misses. */
  public Validation validation() {
    return validation;
  }

  /**
   * Picks from candidates, one after another, the run that most lowers the variance of the
   * prediction at all of them (Cohn 1996).
   *
   * @param candidates values of the parameters, spread as the emulator will be asked
   * @return the inputs of the chosen runs, the most helpful first; design variables among them are
   *     taken from earlier runs
   */
  public double[][] mostHelpful(double[][] candidates, int count, Monitor monitor) {
    int size = candidates.length;
    double[][] inputs = new double[size][];
    for (int at = 0; at < size; at++) {
      double[] input = emulator.centres()[at % emulator.centres().length].clone();
      System.arraycopy(candidates[at], 0, input, 0, emulator.parameters());
      inputs[at] = input;
    }
    double[][] points = Coordinate.scaled(emulator.inputs(), inputs);
    double[][] explained =
        Parallel.map(size, monitor, at -> process.whiten(process.correlations(points[at])))
            .toArray(double[][]::new);
    double[][] covariance = Dense.times(explained, Vectors.transpose(explained), size);
    for (int at = 0; at < size; at++) {
      double[] point = points[at];
      double[] row = covariance[at];
      Arrays.setAll(row, other -> GaussianProcess.correlation(point, points[other]) - row[other]);
    }
    int[] chosen = new int[Math.min(count, size)];
    boolean[] taken = new boolean[size];
    double[] gains = new double[size];
    for (int pick = 0; pick < chosen.length; pick++) {
      monitor.checkCancelled();
      Arrays.setAll(
          gains,
          at ->
              taken[at]
                  ? -1
                  : Vectors.dot(covariance[at], covariance[at]) / observed(covariance, at));
      int best = Vectors.argMax(gains);
      double[] learned = covariance[best].clone();
      double variance = observed(covariance, best);
      for (int at = 0; at < size; at++) {
        Vectors.addScaled(covariance[at], -learned[at] / variance, learned);
      }
      taken[best] = true;
      chosen[pick] = best;
    }
    return Vectors.select(inputs, chosen);
  }

  private double observed(double[][] covariance, int at) {
    return Math.max(0, covariance[at][at]) + process.nugget();
  }

  private record Trial(Warp warp, Smoothness smoothness, double loss) {}

  /** The scale on which cross-validation loses the least information. */
  private static Trial chooseScale(RunMatrix some, DoubleUnaryOperator noise, Monitor monitor) {
    DoubleSummaryStatistics sizes =
        Arrays.stream(some.values())
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .filter(size -> size > 0)
            .summaryStatistics();
    List<Warp> warps = new ArrayList<>(List.of(Warp.NONE));
    for (int decades : DECADES) {
      double knee = sizes.getMax() * Math.pow(10, -decades);
      // Far below the noise, a finer scale would only magnify what nobody can measure.
      if (knee > 1e-3 * noise.applyAsDouble(0)) {
        warps.add(new Warp(1 / knee));
      }
      if (knee < sizes.getMin() / 3) {
        break; // Any further scale would be the same logarithm.
      }
    }
    return Collections.min(
        Parallel.map(warps.size(), monitor, at -> attempt(some, warps.get(at), noise, monitor)),
        Comparator.comparingDouble(Trial::loss));
  }

  private static Trial attempt(
      RunMatrix some, Warp warp, DoubleUnaryOperator noise, Monitor monitor) {
    Regression fit = new Regression(some, warp, noise);
    Smoothness smoothness = fit.tune(fit.guess(), STEPS, monitor);
    // Gaps start at their site's mean, which looks like scatter until they have settled.
    for (int round = 0; round < 3 && fit.fillGaps(smoothness); round++) {
      smoothness = fit.tune(smoothness, STEPS / 2, monitor);
    }
    double[][] predicted = fit.crossValidate(fit.process(smoothness));
    return new Trial(warp, smoothness, Validation.of(some, predicted, warp, noise).loss());
  }

  /** The cases with their runs in a random order, so that any first few are a fair sample. */
  private static int[] shuffledByRun(RunMatrix matrix) {
    int[][] runs = RunMatrix.groups(matrix.runs());
    return Arrays.stream(Vectors.descending(new Seed(0).random().doubles(runs.length).toArray()))
        .flatMap(run -> Arrays.stream(runs[run]))
        .toArray();
  }

  /**
   * Sums up the misses as a covariance between sites. The lengths and the nugget were tuned on the
   * same runs, which the final prediction error of Akaike (1970) makes up for. A new run may miss
   * in a way that none has so far, so each site gets a share of its variance as a further error of
   * its own: the shrinkage intensity of Chen, Wiesel, Eldar and Hero (2010), for many sites.
   */
  private static void fillErrors(
      Emulator emulator, RunMatrix matrix, double[][] predicted, double[] units) {
    int runs = RunMatrix.groups(matrix.runs()).length;
    int tuned = emulator.inputs().size() + 2;
    double optimism = (runs + tuned) / Math.max(1.0, runs - tuned);
    double[][] misses = Vectors.transpose(predicted);
    for (int site = 0; site < misses.length; site++) {
      double[] actual = Vectors.column(matrix.values(), site);
      double[] column = misses[site];
      long known = Arrays.stream(actual).filter(Double::isFinite).count();
      double factor = Math.sqrt(optimism * actual.length / Math.max(1, known)) / units[site];
      Arrays.setAll(
          column,
          at ->
              Double.isNaN(actual[at])
                  ? 0
                  : factor * (emulator.warp().apply(actual[at]) - column[at]));
    }
    double[][] patterns = Components.of(Vectors.transpose(misses), SHARED_ERRORS, 0).loadings();
    double[] variances =
        Arrays.stream(patterns).mapToDouble(each -> Vectors.dot(each, each)).toArray();
    double squares = Math.max(Double.MIN_NORMAL, Vectors.dot(variances, variances));
    double unseen = Math.min(1, (1 + Math.pow(Vectors.sum(variances), 2) / squares) / runs);
    double[][] shared = Vectors.transpose(patterns);
    for (int site = 0; site < misses.length; site++) {
      double whole = Vectors.dot(misses[site], misses[site]) / predicted.length;
      double own = Math.max(0, whole - Vectors.dot(shared[site], shared[site])) + unseen * whole;
      double[] row = Vectors.concat(new double[] {Math.sqrt(own)}, shared[site]);
      emulator.errors()[site] = Vectors.plus(new double[row.length], units[site], row);
    }
  }
}
