package org.bed.knime.core.belief.proposal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.belief.peak.Peak;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Straightens a thin, curved ridge by measuring a point by what the model predicts there. The
 * coordinates are the predictions and the point itself, projected on their tangent space at the
 * peak, as in randomise-then-optimise (Bardsley et al. 2014). Newton's method finds the point that
 * has given coordinates.
 */
final class RidgeChart implements Chart {
  /** Newton's method doubles its digits, so what has not arrived by then has no solution. */
  private static final int STEPS = 16;

  /** In posterior sds: a miss that changes no weight. */
  private static final double ARRIVED = 1e-3;

  /** A miss that still passes after the last step, where rounding allows nothing better. */
  private static final double NEAR = 0.1;

  /** The longest step, in prior sds. */
  private static final double LONGEST = 1;

  /** Coordinates beyond so many sds are left out, so that far points need no Newton's method. */
  private static final double REACH = 40;

  private final Density density;
  private final double[] peak;
  private final double[] predicted;

  /** For each reading, then each coordinate of the point: what a unit of it adds to the chart's. */
  private final double[][] loadings;

  private final Gaussian laplace;

  /** The chart at one point, and its derivative there. */
  private record Tangent(Place place, LinearSolverDense<DMatrixRMaj> derivative) {}

  RidgeChart(Density density, Peak top, Monitor monitor) {
    this.density = density;
    peak = top.point();
    Predictions linear = linearise(new double[][] {peak}, monitor);
    double[] sds = density.simulator().residuals(peak, density.data(), monitor).sds();
    int readings = sds.length;
    predicted = new double[readings];
    DMatrixRMaj stacked = new DMatrixRMaj(readings + peak.length, peak.length);
    for (int row = 0; row < readings; row++) {
      predicted[row] = linear.values(row)[0];
      for (int axis = 0; axis < peak.length; axis++) {
        stacked.set(row, axis, linear.slopes(row, axis)[0] / sds[row]);
      }
    }
    for (int axis = 0; axis < peak.length; axis++) {
      stacked.set(readings + axis, axis, 1);
    }
    loadings = LowRankCovariance.orthonormalColumns(stacked).get2DData();
    double[] origin = new double[peak.length];
    for (int row = 0; row < readings; row++) {
      loadings[row] = Vectors.plus(origin, 1 / sds[row], loadings[row]);
    }
    double[][] slopes = slopes(linear, 0);
    laplace =
        Scatter.mapped(
            top.gaussian(),
            origin,
            offset -> Arrays.stream(slopes).mapToDouble(row -> Vectors.dot(row, offset)).toArray());
  }

  @Override
  public Gaussian laplace() {
    return laplace;
  }

  @Override
  public Place[] at(double[][] coordinates, Monitor monitor) {
    return inBlocks(coordinates, some -> solve(some, monitor), monitor);
  }

  @Override
  public Place[] of(double[][] points, Monitor monitor) {
    return inBlocks(points, some -> roundTrip(some, monitor), monitor);
  }

  private Place[] inBlocks(double[][] rows, Function<double[][], Place[]> work, Monitor monitor) {
    Place[] places = new Place[rows.length];
    Parallel.forBlocks(
        rows.length,
        density.block(),
        monitor,
        (from, to) ->
            System.arraycopy(
                work.apply(Arrays.copyOfRange(rows, from, to)), 0, places, from, to - from));
    return places;
  }

  /** Where the chart folds, several points have the same coordinates, and only one is drawn. */
  private Place[] roundTrip(double[][] points, Monitor monitor) {
    Place[] places = tangents(points, monitor).stream().map(Tangent::place).toArray(Place[]::new);
    Place[] back =
        solve(Arrays.stream(places).map(Place::coordinates).toArray(double[][]::new), monitor);
    for (int index = 0; index < places.length; index++) {
      if (!back[index].exists() || distance(back[index].point(), points[index]) > NEAR) {
        places[index] = Place.NOWHERE;
      }
    }
    return places;
  }

  private Place[] solve(double[][] wanted, Monitor monitor) {
    Place[] places = new Place[wanted.length];
    Arrays.fill(places, Place.NOWHERE);
    double[][] points = new double[wanted.length][];
    Arrays.fill(points, peak);
    int[] active =
        Vectors.indices(
            wanted.length,
            index ->
                wanted[index].length > 0 && laplace.squaredDistance(wanted[index]) < REACH * REACH);
    List<Tangent> tangents =
        Collections.nCopies(active.length, tangents(new double[][] {peak}, monitor).get(0));
    for (int step = 0; step < STEPS && active.length > 0; step++) {
      IntStream.Builder next = IntStream.builder();
      for (int slot = 0; slot < active.length; slot++) {
        int index = active[slot];
        Place here = tangents.get(slot).place();
        double miss = here.exists() ? distance(wanted[index], here.coordinates()) : Double.NaN;
        if (miss < (step < STEPS - 1 ? ARRIVED : NEAR)) {
          places[index] = here;
        } else if (Double.isFinite(miss) && step < STEPS - 1) {
          points[index] = towards(wanted[index], tangents.get(slot));
          next.add(index);
        }
      }
      active = next.build().toArray();
      tangents = tangents(Vectors.select(points, active), monitor);
    }
    return places;
  }

  private static double[] towards(double[] wanted, Tangent from) {
    DMatrixRMaj step = new DMatrixRMaj(wanted.length, 1);
    from.derivative()
        .solve(new DMatrixRMaj(Vectors.plus(wanted, -1, from.place().coordinates())), step);
    double length = Math.sqrt(Vectors.dot(step.data, step.data));
    return Vectors.plus(from.place().point(), Math.min(1, LONGEST / length), step.data);
  }

  private List<Tangent> tangents(double[][] points, Monitor monitor) {
    if (points.length == 0) {
      return List.of();
    }
    Predictions linear = linearise(points, monitor);
    return IntStream.range(0, points.length)
        .mapToObj(member -> tangent(points[member], linear, member))
        .toList();
  }

  private Tangent tangent(double[] point, Predictions linear, int member) {
    double[] coordinates = new double[peak.length];
    for (int row = 0; row < loadings.length; row++) {
      int axis = row - predicted.length;
      double change =
          axis < 0 ? linear.values(row)[member] - predicted[row] : point[axis] - peak[axis];
      Vectors.addScaled(coordinates, change, loadings[row]);
    }
    LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    solver.setA(new DMatrixRMaj(slopes(linear, member)));
    double logStretch = 0;
    for (int axis = 0; axis < peak.length; axis++) {
      logStretch += Math.log(Math.abs(factors.getLU().get(axis, axis)));
    }
    boolean works = Double.isFinite(logStretch + Vectors.sum(coordinates));
    return new Tangent(works ? new Place(point, coordinates, logStretch) : Place.NOWHERE, solver);
  }

  /** The derivative of each of the chart's coordinates by each of the point's. */
  private double[][] slopes(Predictions linear, int member) {
    double[][] columns = new double[peak.length][];
    for (int axis = 0; axis < peak.length; axis++) {
      columns[axis] = loadings[predicted.length + axis].clone();
      for (int row = 0; row < predicted.length; row++) {
        Vectors.addScaled(columns[axis], linear.slopes(row, axis)[member], loadings[row]);
      }
    }
    return Vectors.transpose(columns);
  }

  private Predictions linearise(double[][] points, Monitor monitor) {
    return density
        .simulator()
        .linearise(points, density.data().design(), Vectors.indices(peak.length), monitor);
  }

  private static double distance(double[] first, double[] second) {
    double[] offset = Vectors.plus(first, -1, second);
    return Math.sqrt(Vectors.dot(offset, offset));
  }
}
