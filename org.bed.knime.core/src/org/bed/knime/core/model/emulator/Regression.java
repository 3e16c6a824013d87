package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** The fit of some cases on one scale of the readings, with its misses in cross-validation. */
final class Regression {
  /** Keeps a prediction quick and the table small. What is cut off counts as error. */
  private static final int MOST_COMPONENTS = 100;

  /** A component below this share of the noise could change no answer. */
  private static final double NEGLIGIBLE = 1e-3;

  final RunMatrix matrix;
  final Warp warp;

  /** For each site, the typical noise on the warp's scale, which is the unit of what follows. */
  final double[] units;

  private final double[] means;
  private final double[][] points;

  /** The readings less their means, with the best guess so far where one is missing. */
  private final double[][] centred;

  private Components components;

  Regression(RunMatrix matrix, Warp warp, DoubleUnaryOperator noise) {
    this.matrix = matrix;
    this.warp = warp;
    points = Coordinate.scaled(matrix.inputs(), matrix.cases());
    double[][] columns = Vectors.transpose(matrix.values());
    means = new double[columns.length];
    units = new double[columns.length];
    for (int site = 0; site < columns.length; site++) {
      double[] known = Arrays.stream(columns[site]).filter(Double::isFinite).toArray();
      double mean = Arrays.stream(known).map(warp::apply).average().orElse(0);
      double sharpness =
          Arrays.stream(known)
              .map(value -> warp.stretch(value) / noise.applyAsDouble(value))
              .average()
              .orElse(1 / noise.applyAsDouble(0));
      means[site] = mean;
      units[site] = 1 / sharpness;
      columns[site] =
          Arrays.stream(columns[site])
              .map(value -> Double.isNaN(value) ? 0 : (warp.apply(value) - mean) * sharpness)
              .toArray();
    }
    centred = Vectors.transpose(columns);
    components = Components.of(centred, MOST_COMPONENTS, NEGLIGIBLE);
  }

  Smoothness guess() {
    return Smoothness.guess(points, components.sized());
  }

  Smoothness tune(Smoothness start, int steps, Monitor monitor) {
    return start.climb(points, components.sized(), steps, monitor);
  }

  /**
   * Puts in place of each missing reading what the other cases predict for it, if any is missing.
   */
  boolean fillGaps(Smoothness smoothness) {
    if (Arrays.stream(matrix.values()).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
      return false;
    }
    GaussianProcess process = smoothness.at(points);
    double[][] weights = process.weights(centred);
    // Sites that the same cases lack, as after a crash, share one solve.
    Map<List<Integer>, List<Integer>> sitesByGaps =
        IntStream.range(0, means.length).boxed().collect(Collectors.groupingBy(this::gapsAt));
    sitesByGaps.remove(List.<Integer>of());
    sitesByGaps.forEach(
        (gaps, sites) -> {
          int[] cases = gaps.stream().mapToInt(Integer::intValue).toArray();
          double[][] misses = process.leaveOut(cases, weights);
          for (int site : sites) {
            for (int gap = 0; gap < cases.length; gap++) {
              centred[cases[gap]][site] -= misses[gap][site];
            }
          }
        });
    components = Components.of(centred, MOST_COMPONENTS, NEGLIGIBLE);
    return true;
  }

  private List<Integer> gapsAt(int site) {
    return IntStream.range(0, centred.length)
        .filter(at -> Double.isNaN(matrix.values()[at][site]))
        .boxed()
        .toList();
  }

  /** For each case and site, what the other runs predict, on the warp's scale. */
  double[][] crossValidate(GaussianProcess process) {
    double[][] weights = process.weights(components.scores());
    double[][] predicted = new double[centred.length][];
    for (int[] run : RunMatrix.groups(matrix.runs())) {
      double[][] misses = process.leaveOut(run, weights);
      for (int at = 0; at < run.length; at++) {
        double[] scores = Vectors.plus(components.scores()[run[at]], -1, misses[at]);
        double[] row = Dense.combine(scores, components.loadings(), means.length);
        Arrays.setAll(row, site -> means[site] + units[site] * row[site]);
        predicted[run[at]] = row;
      }
    }
    return predicted;
  }

  GaussianProcess process(Smoothness smoothness) {
    return smoothness.at(points);
  }

  /** The emulator, whose errors are still to be filled in. */
  Emulator emulator(Smoothness smoothness, GaussianProcess process) {
    double[][] profiles = Vectors.transpose(components.loadings());
    for (int site = 0; site < profiles.length; site++) {
      double[] loadings =
          Vectors.plus(new double[profiles[site].length], units[site], profiles[site]);
      profiles[site] = Vectors.concat(new double[] {means[site]}, loadings);
    }
    return new Emulator(
        matrix.parameters(),
        IntStream.range(0, matrix.inputs().size())
            .mapToObj(axis -> matrix.inputs().get(axis).lengthened(smoothness.length(axis)))
            .toList(),
        matrix.places(),
        warp,
        matrix.cases(),
        process.weights(components.scores()),
        matrix.sites(),
        profiles,
        new double[means.length][]);
  }
}
