package org.bed.knime.core.infer.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.MarginalLikelihood;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.infer.mode.ModeSearch;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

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

  /** A run may cost a solve, so a grid is kept where other proposals would not be. */
  private static final double LEAST_EFFICIENCY = 0.03;

  /** In cells with less of the mass than this, the error parameters do not follow the physical. */
  private static final double NEGLIGIBLE_SHARE = 2e-4;

  private final Simulator simulator;

  /** The model that the cells are fitted with, which may be a rough one. */
  private final Simulator guide;

  private final Measurements data;
  private final int[] physical;
  private final int[] errors;
  private final List<Cell> cells = new ArrayList<>();

  /** For the heavy cells: the error parameters as they follow the physical ones. */
  private final Map<Integer, UnaryOperator<double[]>> drifts = new HashMap<>();

  private double[] shares = {};
  private Draws checked = new Draws(new double[0][], new double[0]);

  /** A square with this corner and side in the unit cube of the prior's probabilities. */
  private record Cell(double[] corner, double side, Mode mode) {
    double logArea() {
      return corner.length * Math.log(side);
    }
  }

  private record Draws(double[][] points, double[] logWeights) {
    double[][] resample(int count, Seed seed) {
      double[] weights = LogWeights.shares(logWeights, 1);
      return Vectors.select(
          points, LogWeights.resample(weights, count, seed.child("resample").random()));
    }
  }

  /** A grid's runs share their solves, and diffusion makes no mode that is too narrow for it. */
  record Method() implements PosteriorSampler {
    @Override
    public String name() {
      return "grid";
    }

    @Override
    public boolean needsModes() {
      return false;
    }

    @Override
    public Optional<Posterior> sample(
        LogDensity density, ModeSearch search, int members, Seed seed, Monitor monitor) {
      Simulator simulator = density.simulator();
      int axes = simulator.prior().coordinates(Role.PHYSICAL).length;
      if (simulator.cost() != Cost.SOLVES || axes < 1 || axes > FIRST_CELLS.length) {
        return Optional.empty();
      }
      return simulator
          .rough()
          .flatMap(rough -> of(density, rough, seed.child("rough"), monitor))
          .filter(Posterior::passes)
          .or(() -> of(density, simulator, seed, monitor));
    }
  }

  private GridPosterior(Simulator simulator, Simulator guide, Measurements data) {
    this.guide = guide;
    this.simulator = simulator;
    this.data = data;
    this.physical = simulator.prior().coordinates(Role.PHYSICAL);
    this.errors = simulator.prior().coordinates(Role.ERROR);
  }

  /** The grid that a model guides; empty if that fails everywhere. */
  private static Optional<Posterior> of(
      LogDensity density, Simulator guide, Seed seed, Monitor monitor) {
    GridPosterior grid = new GridPosterior(density.simulator(), guide, density.data());
    if (!grid.build(monitor)) {
      return Optional.empty();
    }
    grid.checked = grid.propose(Inference.CHECKED, seed, monitor);
    return Optional.of(grid);
  }

  @Override
  public Evidence evidence() {
    return Evidence.ofWeights(checked.logWeights());
  }

  @Override
  public double effectiveSize() {
    return evidence().effectiveSize(Inference.CHECKED);
  }

  @Override
  public boolean passes() {
    return effectiveSize() >= LEAST_EFFICIENCY * Inference.CHECKED;
  }

  /** Where nearly every draw counts, those of the check serve. */
  @Override
  public double[][] members(int count, Seed seed, Monitor monitor) {
    return 2 * effectiveSize() >= count
        ? checked.resample(count, seed)
        : draw(count, seed, monitor);
  }

  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    double each =
        Math.min(ImportancePosterior.MOST_DRAWS_PER_POINT, Inference.CHECKED / effectiveSize());
    return propose((int) (count * each), seed, monitor).resample(count, seed);
  }

  private boolean build(Monitor monitor) {
    double[] origin = new double[simulator.prior().dimension()];
    Cell whole =
        new Cell(
            new double[physical.length],
            1,
            new Mode(origin, Gaussian.standard(errors.length), 0, 0));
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

    int[] heavy = Vectors.indices(cells.size(), cell -> shares[cell] > NEGLIGIBLE_SHARE);
    double[][] centres =
        Arrays.stream(heavy)
            .mapToObj(cell -> cells.get(cell).mode().point())
            .toArray(double[][]::new);
    List<Mode> joint =
        new ModeFinder(new LogDensity(guide, data), ModeFinder.Tolerance.NONE)
            .from(centres, monitor);
    for (int index = 0; index < heavy.length; index++) {
      if (Double.isFinite(joint.get(index).logHeight())) {
        drifts.put(heavy[index], joint.get(index).gaussian().regression(errors));
      }
    }
  }

  /** The Gaussian of the error parameters at a point within a cell. */
  private Gaussian errorsAt(int cell, double[] point) {
    Gaussian centre = cells.get(cell).mode().gaussian();
    UnaryOperator<double[]> drift = drifts.get(cell);
    return drift == null ? centre : new Gaussian(drift.apply(point), centre.covariance());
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
    List<Mode> modes =
        new MarginalLikelihood(new LogDensity(guide, data, errors))
            .laplace(starts, ModeFinder.Tolerance.LOOSE, monitor);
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
            points[index] = Vectors.replace(placed, errors, values);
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
