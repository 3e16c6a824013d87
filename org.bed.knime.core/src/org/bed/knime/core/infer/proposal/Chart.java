package org.bed.knime.core.infer.proposal;

import java.util.Arrays;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.run.Monitor;

/** Coordinates in which a posterior is nearer to a Gaussian than it is over points of the prior. */
interface Chart {
  /**
   * One place in both systems.
   *
   * @param point the free coordinates of a point of the prior
   * @param coordinates the same in the chart
   * @param logStretch the log-determinant of the coordinates' derivative by the point
   */
  record Place(double[] point, double[] coordinates, double logStretch) {
    /** Stands for a place that the chart does not reach. */
    static final Place NOWHERE = new Place(new double[0], new double[0], Double.NEGATIVE_INFINITY);

    boolean exists() {
      return Double.isFinite(logStretch);
    }
  }

  /** The coordinates as they are. */
  record Plain(Gaussian laplace) implements Chart {
    @Override
    public Place[] at(double[][] coordinates, Monitor monitor) {
      Place[] places = new Place[coordinates.length];
      Arrays.setAll(places, index -> new Place(coordinates[index], coordinates[index], 0));
      return places;
    }

    @Override
    public Place[] of(double[][] points, Monitor monitor) {
      return at(points, monitor);
    }
  }

  /** The places with these coordinates. */
  Place[] at(double[][] coordinates, Monitor monitor);

  /** The places of these points. A point that {@link #at} could never give is nowhere. */
  Place[] of(double[][] points, Monitor monitor);

  /** Laplace's approximation, in the chart. */
  Gaussian laplace();
}
