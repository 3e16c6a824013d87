package org.bed.knime.core.infer.proposal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Place;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Straightens a thin, curved ridge by measuring a point by what the model predicts there. The
 * coordinates are the predictions and the point itself, projected on their tangent space at the
 * mode, as in randomise-then-optimise (Bardsley et al. 2014). Newton's method finds the point that
 * has given coordinates. With fewer readings than coordinates it works within the span of their
 * gradients, and the chart leaves the other directions as they are.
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

  private final LogDensity density;
  private final double[] anchor;
  private final double[] mode;
  private final double[] predicted;

  /** The directions that are bent, as a {@link LowRankCovariance#span}. */
  private final double[][] basis;

  /** For each reading, then each of those directions: what a unit of it adds to each of them. */
  private final double[][] loadings;

  private final Gaussian laplace;

  /**
   * The chart at one point.
   *
   * @param slopes the derivative of each bent coordinate by each of the point's
   * @param derivative the same by the bent directions alone, factorised
   */
  private record Tangent(
      Place place, double[][] slopes, LinearSolverDense<DMatrixRMaj> derivative) {}

  RidgeChart(LogDensity density, Mode top, Monitor monitor) {
    this.density = density;
    anchor = top.point();
    mode = top.gaussian().mean();
    Predictions linear = linearise(new double[][] {mode}, monitor);
    double[] sds = density.simulator().residuals(anchor, density.data(), monitor).sds();
    predicted = linear.of(0);
    double[][] rows = Vectors.zeros(sds.length, mode.length);
    for (int row = 0; row < rows.length; row++) {
      Vectors.addScaled(rows[row], 1 / sds[row], gradient(linear, row, 0));
    }
    basis = LowRankCovariance.span(rows, mode.length);
    int bent = Math.min(rows.length, mode.length);
    Arrays.setAll(rows, row -> inside(rows[row]));
    loadings =
        LowRankCovariance.orthonormalColumns(
                new DMatrixRMaj(Vectors.concat(rows, CommonOps_DDRM.identity(bent).get2DData())))
            .get2DData();
    for (int row = 0; row < rows.length; row++) {
      loadings[row] = Vectors.plus(new double[bent], 1 / sds[row], loadings[row]);
    }
    double[][] slopes = slopes(linear, 0);
    laplace =
        top.gaussian()
            .mapped(new double[mode.length], offset -> bent(offset, times(slopes, offset)));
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
    Arrays.fill(points, mode);
    int[] active =
        Vectors.indices(
            wanted.length,
            index ->
                wanted[index].length > 0 && laplace.squaredDistance(wanted[index]) < REACH * REACH);
    List<Tangent> tangents =
        Collections.nCopies(active.length, tangents(new double[][] {mode}, monitor).get(0));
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

  private double[] towards(double[] wanted, Tangent from) {
    double[] miss = Vectors.plus(wanted, -1, from.place().coordinates());
    double[] straight = bent(miss, new double[from.slopes().length]);
    DMatrixRMaj within = new DMatrixRMaj(from.slopes().length, 1);
    from.derivative()
        .solve(
            new DMatrixRMaj(Vectors.plus(inside(miss), -1, times(from.slopes(), straight))),
            within);
    double[] step = bent(straight, within.data);
    double length = Math.sqrt(Vectors.dot(within.data, within.data));
    return Vectors.plus(from.place().point(), Math.min(1, LONGEST / length), step);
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
    double[] offset = Vectors.plus(point, -1, mode);
    double[] changes =
        Vectors.concat(Vectors.plus(linear.of(member), -1, predicted), inside(offset));
    double[] within = new double[loadings[0].length];
    for (int row = 0; row < loadings.length; row++) {
      Vectors.addScaled(within, changes[row], loadings[row]);
    }
    double[][] slopes = slopes(linear, member);
    LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    solver.setA(new DMatrixRMaj(Arrays.stream(slopes).map(this::inside).toArray(double[][]::new)));
    double logStretch = 0;
    for (int axis = 0; axis < within.length; axis++) {
      logStretch += Math.log(Math.abs(factors.getLU().get(axis, axis)));
    }
    boolean works = Double.isFinite(logStretch + Vectors.sum(within));
    return new Tangent(
        works ? new Place(point, bent(offset, within), logStretch) : Place.NOWHERE, slopes, solver);
  }

  /** The derivative of each bent coordinate by each of the point's. */
  private double[][] slopes(Predictions linear, int member) {
    double[][] slopes = Vectors.zeros(loadings[0].length, mode.length);
    for (int row = 0; row < loadings.length; row++) {
      int axis = row - predicted.length;
      double[] change = axis < 0 ? gradient(linear, row, member) : direction(axis);
      for (int index = 0; index < slopes.length; index++) {
        Vectors.addScaled(slopes[index], loadings[row][index], change);
      }
    }
    return slopes;
  }

  private double[] direction(int axis) {
    return basis.length > 0
        ? basis[axis]
        : Vectors.replace(new double[mode.length], new int[] {axis}, new double[] {1});
  }

  private double[] inside(double[] vector) {
    return LowRankCovariance.project(basis, vector);
  }

  /** The vector with other coordinates along the bent directions. */
  private double[] bent(double[] vector, double[] within) {
    double[] result = basis.length == 0 ? within : vector.clone();
    for (int axis = 0; axis < basis.length; axis++) {
      Vectors.addScaled(result, within[axis] - Vectors.dot(basis[axis], vector), basis[axis]);
    }
    return result;
  }

  private Predictions linearise(double[][] values, Monitor monitor) {
    double[][] points = new double[values.length][];
    Arrays.setAll(points, index -> density.moved(anchor, values[index]));
    return density.simulator().linearise(points, density.data().design(), density.free(), monitor);
  }

  private static double[] gradient(Predictions linear, int row, int member) {
    double[] gradient = new double[linear.slopeCount()];
    Arrays.setAll(gradient, axis -> linear.slopes(row, axis)[member]);
    return gradient;
  }

  private static double[] times(double[][] rows, double[] vector) {
    double[] product = new double[rows.length];
    Arrays.setAll(product, row -> Vectors.dot(rows[row], vector));
    return product;
  }

  private static double distance(double[] first, double[] second) {
    double[] offset = Vectors.plus(first, -1, second);
    return Math.sqrt(Vectors.dot(offset, offset));
  }
}
