package org.bed.knime.core.belief.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.fit.GaussNewton.Mode;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The posterior on a grid over one or two physical parameters, with the error parameters linearised
 * in each cell. Cells are equally likely under the prior, and are halved where the mass is.
 *
 * <p>The grid only proposes. Its draws are weighed against the model itself, which corrects the
 * linearisation and the cells' coarseness, and shows when they are too poor to use.
 */
final class GridPosterior implements Posterior {
  /** Cells per axis at first, for one and for two physical parameters. */
  private static final int[] FIRST_CELLS = {128, 24};

  /** Early rounds flatten the masses, as a narrow mode may lie between the cells' centres. */
  private static final double[] POWERS_BY_ROUND = {0.1, 0.3, 0.6};

  private static final int SPLIT_EACH_ROUND = 48;

  /** The share of draws that is spread wider, over the cells and over the error parameters. */
  private static final double DEFENSIVE = 0.1;

  private static final double DEFENSIVE_POWER = 0.25;

  /** With few parameters tempering is cheap, and the grid must be good to be preferred. */
  private static final int FEW_PARAMETERS = 10;

  private static final double GOOD_EFFICIENCY = 0.4;
  private static final double LEAST_EFFICIENCY = 0.03;

  /** In cells with less of the mass than this, the error parameters do not follow the physical. */
  private static final double NEGLIGIBLE_SHARE = 2e-4;

  private static final int TRIAL_DRAWS = 2048;
  private static final GaussNewton.Effort EFFORT = new GaussNewton.Effort(2, 6);

  private final Simulator simulator;

  /** The model that the cells are fitted with, which may be a rough one. */
  private final Simulator guide;

  private final Measurements data;
  private final int[] physical;
  private final int[] errors;
  private final List<Cell> cells = new ArrayList<>();

  /** By cell: for each physical axis, how the best error parameters change along it. */
  private final Map<Integer, double[][]> drifts = new HashMap<>();

  private double[] shares = {};
  private double efficiency;
  private Evidence evidence = new Evidence(0, 0);

  /** A square with this corner and side in the unit cube of the prior's probabilities. */
  private record Cell(double[] corner, double side, Mode mode) {
    double logArea() {
      return corner.length * Math.log(side);
    }
  }

  private record Draws(double[][] points, double[] logWeights) {}

  private GridPosterior(Simulator simulator, Simulator guide, Measurements data) {
    this.guide = guide;
    this.simulator = simulator;
    this.data = data;
    this.physical = simulator.prior().coordinates(Role.PHYSICAL);
    this.errors = simulator.prior().coordinates(Role.ERROR);
  }

  /** The grid, or empty if there are too many physical parameters or it fails its check. */
  static Optional<Posterior> of(
      Simulator simulator, Measurements data, Seed seed, Monitor monitor) {
    return simulator
        .rough()
        .flatMap(
            rough ->
                checked(new GridPosterior(simulator, rough, data), seed.child("rough"), monitor))
        .or(() -> checked(new GridPosterior(simulator, simulator, data), seed, monitor));
  }

  private static Optional<Posterior> checked(GridPosterior grid, Seed seed, Monitor monitor) {
    int axes = grid.physical.length;
    return axes >= 1
            && axes <= FIRST_CELLS.length
            && grid.build(monitor)
            && grid.check(seed, monitor)
        ? Optional.of(grid)
        : Optional.empty();
  }

  @Override
  public Evidence evidence() {
    return evidence;
  }

  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    Draws draws =
        propose(
            (int) (count * Math.min(WeighedPosterior.MOST_DRAWS_PER_POINT, 1 / efficiency)),
            seed,
            monitor);
    double[] weights = LogWeights.shares(draws.logWeights(), 1);
    return Vectors.select(
        draws.points(), LogWeights.resample(weights, count, seed.child("resample").random()));
  }

  private boolean build(Monitor monitor) {
    double[] origin = new double[simulator.prior().dimension()];
    Gaussian unit =
        new Gaussian(
            new double[errors.length],
            LowRankCovariance.afterMeasuring(new double[0][], errors.length));
    Cell whole = new Cell(new double[physical.length], 1, new Mode(origin, unit, 0));
    split(List.of(whole), FIRST_CELLS[physical.length - 1], monitor);
    if (Double.isInfinite(LogWeights.logSum(logMasses(1)))) {
      return false;
    }
    for (double power : POWERS_BY_ROUND) {
      int[] order = Vectors.descending(logMasses(power));
      List<Cell> ranked = Arrays.stream(order).mapToObj(cells::get).toList();
      cells.clear();
      cells.addAll(ranked.subList(SPLIT_EACH_ROUND, ranked.size()));
      split(ranked.subList(0, SPLIT_EACH_ROUND), 2, monitor);
    }
    shares =
        Vectors.plus(new double[cells.size()], 1 - DEFENSIVE, LogWeights.shares(logMasses(1), 1));
    Vectors.addScaled(shares, DEFENSIVE, LogWeights.shares(logMasses(DEFENSIVE_POWER), 1));
    if (errors.length > 0) {
      findDrifts(monitor);
    }
    return true;
  }

  /**
   * The regression of the errors on the physical parameters, in one joint linearisation per cell.
   */
  private void findDrifts(Monitor monitor) {
    int dimension = simulator.prior().dimension();
    int[] heavy = Vectors.indices(cells.size(), cell -> shares[cell] > NEGLIGIBLE_SHARE);
    double[][] centres =
        Arrays.stream(heavy)
            .mapToObj(cell -> cells.get(cell).mode().point())
            .toArray(double[][]::new);
    List<Mode> joint =
        new GaussNewton(guide, data, Vectors.indices(dimension), new GaussNewton.Effort(0, 1))
            .from(centres, monitor);
    for (int index = 0; index < heavy.length; index++) {
      DMatrixRMaj among = new DMatrixRMaj(physical.length, physical.length);
      DMatrixRMaj across = new DMatrixRMaj(physical.length, errors.length);
      for (int axis = 0; axis < physical.length; axis++) {
        double[] unit = new double[dimension];
        unit[physical[axis]] = 1;
        double[] column = joint.get(index).gaussian().covariance().times(unit);
        System.arraycopy(
            Vectors.select(column, physical),
            0,
            among.data,
            axis * physical.length,
            physical.length);
        System.arraycopy(
            Vectors.select(column, errors), 0, across.data, axis * errors.length, errors.length);
      }
      DMatrixRMaj drift = across.createLike();
      if (CommonOps_DDRM.solve(among, across, drift) && Double.isFinite(Vectors.sum(drift.data))) {
        drifts.put(heavy[index], drift.get2DData());
      }
    }
  }

  /** The Gaussian of the error parameters at a point within a cell. */
  private Gaussian errorsAt(int cell, double[] point) {
    Mode mode = cells.get(cell).mode();
    double[] mean = mode.gaussian().mean().clone();
    double[][] drift = drifts.getOrDefault(cell, new double[0][]);
    for (int axis = 0; axis < drift.length; axis++) {
      Vectors.addScaled(mean, point[physical[axis]] - mode.point()[physical[axis]], drift[axis]);
    }
    return new Gaussian(mean, mode.gaussian().covariance());
  }

  private boolean check(Seed seed, Monitor monitor) {
    double[] logWeights = propose(TRIAL_DRAWS, seed, monitor).logWeights();
    efficiency = LogWeights.effectiveSize(LogWeights.shares(logWeights, 1)) / TRIAL_DRAWS;
    evidence = Evidence.ofWeights(logWeights);
    return efficiency
        >= (simulator.prior().dimension() <= FEW_PARAMETERS ? GOOD_EFFICIENCY : LEAST_EFFICIENCY);
  }

  private double[] logMasses(double power) {
    return cells.stream()
        .mapToDouble(cell -> power * cell.mode().logMass() + cell.logArea())
        .toArray();
  }

  /** Adds the parents' children, each searched from its parent's error parameters. */
  private void split(List<Cell> parents, int parts, Monitor monitor) {
    List<Cell> children = new ArrayList<>();
    for (Cell parent : parents) {
      double side = parent.side() / parts;
      for (int child = 0; child < Math.pow(parts, physical.length); child++) {
        double[] corner = parent.corner().clone();
        for (int axis = 0, rest = child; axis < corner.length; axis++, rest /= parts) {
          corner[axis] += side * (rest % parts);
        }
        children.add(new Cell(corner, side, parent.mode()));
      }
    }
    double[][] starts =
        children.stream()
            .map(cell -> place(cell, cell.mode().point(), () -> 0.5))
            .toArray(double[][]::new);
    List<Mode> modes = new GaussNewton(guide, data, errors, EFFORT).from(starts, monitor);
    for (int index = 0; index < starts.length; index++) {
      cells.add(
          new Cell(children.get(index).corner(), children.get(index).side(), modes.get(index)));
    }
  }

  /** The point with its physical coordinates at the given fractions of the cell. */
  private double[] place(Cell cell, double[] point, DoubleSupplier fraction) {
    double[] placed = point.clone();
    for (int axis = 0; axis < physical.length; axis++) {
      double probability = cell.corner()[axis] + cell.side() * fraction.getAsDouble();
      placed[physical[axis]] =
          StandardNormal.quantile(Vectors.clamp(probability, 1e-16, 1 - 1e-16));
    }
    return placed;
  }

  private Draws propose(int count, Seed seed, Monitor monitor) {
    SplittableRandom order = seed.random();
    int[] chosen = LogWeights.resample(shares, count, order);
    Shuffle.inPlace(chosen, order);
    double[][] points = new double[count][];
    double[] logWeights = new double[count];
    Parallel.forBlocks(
        count,
        512,
        monitor,
        (from, to) -> {
          SplittableRandom random = seed.child(from).random();
          for (int index = from; index < to; index++) {
            Cell cell = cells.get(chosen[index]);
            double[] placed = place(cell, cell.mode().point(), random::nextDouble);
            Gaussian fit = errorsAt(chosen[index], placed);
            double[] white = StandardNormal.draw(errors.length, random);
            double[] values = random.nextDouble() < DEFENSIVE ? white : fit.point(white);
            points[index] = GaussNewton.replace(placed, errors, values);
            double logRatio = fit.logDensity(values) - StandardNormal.logDensity(values);
            logWeights[index] =
                cell.logArea()
                    - Math.log(shares[chosen[index]])
                    - LogWeights.logSum(Math.log(DEFENSIVE), Math.log(1 - DEFENSIVE) + logRatio);
          }
        });
    Vectors.addScaled(logWeights, 1, simulator.logLikelihoods(points, data, monitor));
    return new Draws(points, logWeights);
  }
}
