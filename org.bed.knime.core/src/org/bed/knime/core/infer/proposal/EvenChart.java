package org.bed.knime.core.infer.proposal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Place;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Measures the well-determined parameters that have flat priors by their prior probability. The
 * standard normal that stands for such a parameter bends what is straight in the parameter itself,
 * and a thin posterior does not survive even a slight bend.
 */
final class EvenChart implements Chart {
  /**
   * With less precision than this, a posterior is wide enough to be better off on a normal scale.
   */
  private static final double DETERMINED = 10;

  /**
   * For each coordinate 0 if it is kept, or the sign that puts the mode in the exact lower tail.
   */
  private final double[] signs;

  private final Gaussian laplace;

  /** The chart that suits a Gaussian over points of the prior. */
  EvenChart(Prior prior, Gaussian fit) {
    double[] mode = fit.mean();
    signs = new double[mode.length];
    double[] slopes = Vectors.filled(mode.length, 1);
    for (int axis = 0; axis < mode.length; axis++) {

      if (prior.marginal(axis).isFlat() && fit.precision(axis) > DETERMINED) {
        signs[axis] = mode[axis] > 0 ? -1 : 1;
        slopes[axis] = signs[axis] * Math.exp(StandardNormal.logDensity(mode[axis]));
      }
    }
    laplace =
        Vectors.dot(signs, signs) == 0
            ? fit
            : fit.mapped(
                place(mode).coordinates(),
                offset ->
                    IntStream.range(0, mode.length)
                        .mapToDouble(axis -> slopes[axis] * offset[axis])
                        .toArray());
  }

  @Override
  public Gaussian laplace() {
    return laplace;
  }

  @Override
  public Place[] at(double[][] coordinates, Monitor monitor) {
    return Arrays.stream(coordinates).map(this::invert).toArray(Place[]::new);
  }

  @Override
  public Place[] of(double[][] points, Monitor monitor) {
    return Arrays.stream(points).map(this::place).toArray(Place[]::new);
  }

  private Place place(double[] point) {
    double[] coordinates = point.clone();
    for (int axis = 0; axis < point.length; axis++) {
      if (signs[axis] != 0) {
        coordinates[axis] = StandardNormal.below(signs[axis] * point[axis]);
      }
    }
    return new Place(point, coordinates, logStretch(point));
  }

  private Place invert(double[] coordinates) {
    double[] point = coordinates.clone();
    for (int axis = 0; axis < point.length; axis++) {
      if (signs[axis] != 0) {
        if (!(coordinates[axis] > 0 && coordinates[axis] < 1)) {
          return Place.NOWHERE;
        }
        point[axis] = signs[axis] * StandardNormal.quantile(coordinates[axis]);
      }
    }
    return new Place(point, coordinates, logStretch(point));
  }

  private double logStretch(double[] point) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      sum += signs[axis] == 0 ? 0 : StandardNormal.LOG_PEAK - 0.5 * point[axis] * point[axis];
    }
    return sum;
  }
}
