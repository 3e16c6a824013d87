package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Residuals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * How the parameters and the design variables move the model against the scores, near one fit.
 *
 * @param free the coordinates that move the model, and not the noise
 * @param slopes for each of them, how far it moves each reading's centre, in units of its score
 */
record LinearFit(Scores scores, int[] free, double[][] slopes) {
  /** The step of the differences, in prior sds or in ranges of a variable. */
  private static final double STEP = 1e-4;

  /** About a second of arithmetic. */
  private static final double MOST_WORK = 1e9;

  /** What is left of a direction after the others are taken out is rounding, below this share. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Empty if the runs would be a simulator's or take long, or if one of them fails. */
  static Optional<LinearFit> of(Scores scores, Monitor monitor) {
    Simulator simulator = scores.simulator();
    int[] noise = simulator.noiseCoordinates();
    int[] free =
        Vectors.indices(
            scores.point().length, each -> Arrays.stream(noise).noneMatch(own -> own == each));
    double runs = 2.0 * (free.length + simulator.variables().size());
    double work =
        simulator.observation().workPerMember(scores.data()) + runs * scores.data().size();
    if (simulator.cost() == Cost.REQUESTS
        || runs * work > MOST_WORK
        || free.length >= scores.data().size()
        || scores.rows(row -> true).length < scores.data().size()) {
      return Optional.empty();
    }
    double[][] slopes = new double[free.length][];
    for (int index = 0; index < free.length; index++) {
      int coordinate = free[index];
      Optional<double[]> slope =
          difference(
              step -> {
                double[] moved = scores.point().clone();
                moved[coordinate] += step;
                return centres(scores, moved, scores.data().design(), monitor);
              },
              STEP);
      if (slope.isEmpty()) {
        return Optional.empty();
      }
      slopes[index] = slope.get();
    }
    return Optional.of(new LinearFit(scores, free, slopes));
  }

  /** The same slopes for an offset in a variable, whose values span about the given range. */
  Optional<double[]> offsetSlope(int variable, double range, Monitor monitor) {
    return difference(
        step ->
            centres(
                scores, scores.point(), shifted(scores.data().design(), variable, step), monitor),
        STEP * range);
  }

  static Design shifted(Design design, int variable, double offset) {
    double[][] rows = Arrays.stream(design.rows()).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(rows).forEach(row -> row[variable] += offset);
    return Design.of(rows);
  }

  /** To both sides if the model runs on both, and else to one. */
  private static Optional<double[]> difference(DoubleFunction<Optional<double[]>> at, double step) {
    Optional<double[]> above = at.apply(step);
    Optional<double[]> below = at.apply(-step);
    double width = above.isPresent() && below.isPresent() ? 2 * step : step;
    if (above.isEmpty() && below.isEmpty()) {
      return Optional.empty();
    }
    return above
        .or(() -> at.apply(0))
        .flatMap(
            high ->
                below
                    .or(() -> at.apply(0))
                    .map(
                        low ->
                            Arrays.stream(Vectors.plus(high, -1, low))
                                .map(each -> each / width)
                                .toArray()));
  }

  /**
   * The model's values in units of the scores, up to a constant. They do not depend on the noise
   * drawn.
   */
  private static Optional<double[]> centres(
      Scores scores, double[] point, Design design, Monitor monitor) {
    Residuals fitted = scores.residuals();
    boolean shared = scores.simulator().observation().hasSharedSd();
    Measurements data =
        shared
            ? Measurements.of(design, fitted.expected())
            : new Measurements(design, scores.data().values(), scores.data().sides());
    return residuals(scores.simulator(), point, data, monitor)
        .map(
            moved -> {
              double[] centres = new double[design.size()];
              Arrays.setAll(
                  centres,
                  row ->
                      shared
                          ? -moved.independent()[row]
                          : fitted.sds()[row] > 0
                              ? (moved.predicted()[row] - fitted.predicted()[row])
                                  / fitted.sds()[row]
                              : 0);
              return centres;
            })
        .filter(centres -> Double.isFinite(Vectors.dot(centres, centres)));
  }

  /** Empty where the model cannot be asked, as before its start or outside its domain. */
  static Optional<Residuals> residuals(
      Simulator simulator, double[] point, Measurements data, Monitor monitor) {
    try {
      return Optional.of(simulator.residuals(point, data, monitor.quiet()));
    } catch (BadInputException outside) {
      return Optional.empty();
    }
  }

  /**
   * The share of each score's variance that the fit takes away, given what the priors hold fast.
   */
  double[] leverages() {
    int size = scores.data().size();
    double[][] withPriors = new double[slopes.length][];
    for (int index = 0; index < slopes.length; index++) {
      withPriors[index] = Arrays.copyOf(slopes[index], size + slopes.length);
      withPriors[index][size + index] = 1;
    }
    double[] leverages = new double[size];
    for (double[] unit : orthonormal(withPriors)) {
      Arrays.setAll(leverages, row -> leverages[row] + unit[row] * unit[row]);
    }
    return leverages;
  }

  /** Unit vectors at right angles that span the same as the given ones, by Gram and Schmidt. */
  static List<double[]> orthonormal(double[][] vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] rest = without(basis, vector);
      double length = Math.sqrt(Vectors.dot(rest, rest));
      if (length > NEGLIGIBLE * Math.sqrt(Vectors.dot(vector, vector))) {
        basis.add(Arrays.stream(rest).map(each -> each / length).toArray());
      }
    }
    return basis;
  }

  /** The part of a vector that is at right angles to a basis. */
  static double[] without(List<double[]> basis, double[] vector) {
    double[] rest = vector.clone();
    basis.forEach(unit -> Vectors.addScaled(rest, -Vectors.dot(unit, rest), unit));
    return rest;
  }
}
