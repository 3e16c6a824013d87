package org.bed.knime.core.model.pde.grid;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Follows a unit of mass from a sensor back against the flow: ∂λ/∂τ = ∇·(D∇λ + vλ), with no flux
 * through walls and obstacles. The lag τ is the time since release over the retardation.
 *
 * <p>Only the cells that the puff covers are kept. They double in size whenever it has grown wide
 * enough, so a narrow plume is resolved as well as a broad one, at about the same cost. What is
 * done up to a lag never depends on how far the solve goes on.
 */
public final class AdjointSolver {
  /** The cells double once the puff's narrowest sd spans twice this many. */
  private static final double CELLS_PER_SD = 2;

  /** A cell is kept while it or a neighbour holds this share of the fullest. */
  private static final double KEPT = 1e-6;

  /** The footprint is laid out anew when a cell on its rim holds this share. */
  private static final double AT_RIM = 1e-5;

  private static final int MARGIN = 4;

  /** A slab ends once this much mass has left or arrived, as by a move of half an sd. */
  private static final double SLAB_CHANGE = 0.4;

  /** Or once the lag has grown by this share. */
  private static final double SLAB_GROWTH = 0.3;

  /** In fewer steps, the puff moves by less than the source's width. */
  private static final int FEWEST_STEPS = 4;

  /** A slab with less change than this shows that the puff has come to rest. */
  private static final double AT_REST = 1e-4;

  /** The share of the mass that fast cells may hold back, which is the error in its time. */
  private static final double HELD_BACK = 2e-3;

  /** After so many steps of single cells, or slabs, on one mesh the cells double in any case. */
  private static final double MOST_WORK = 2e7;

  private static final double MOST_SLABS = 400;

  /** The lags span 25 decades by then. */
  private static final int MOST_SLABS_IN_ALL = 40_000;

  /** The derivative by time is a difference over this share of the first step. */
  private static final double TIME_SHIFT = 1e-3;

  private final GridProblem problem;
  private final Resolution resolution;
  private final Sensor sensor;
  private final Monitor monitor;
  private final List<GridKernel.Slab> slabs = new ArrayList<>();
  private final Puffs puffs;
  private int level;
  private double lag;
  private double step = Double.NaN;
  private double timeShift;
  private double work;
  private int slabsOnLevel;
  private boolean atRest;

  private AdjointSolver(
      GridProblem problem, Resolution resolution, Sensor sensor, boolean slopes, Monitor monitor) {
    this.problem = problem;
    this.resolution = resolution;
    this.sensor = sensor;
    this.monitor = monitor;
    level = resolution.finest();
    puffs = new Puffs(mesh(), problem.flow(), sensor, slopes);
  }

  /**
   * The kernel up to a lag.
   *
   * @param slopes whether derivatives by the sensor's place and time will be asked for
   */
  public static GridKernel solve(
      GridProblem problem,
      Resolution resolution,
      Sensor sensor,
      double lag,
      boolean slopes,
      Monitor monitor) {
    AdjointSolver solver = new AdjointSolver(problem, resolution, sensor, slopes, monitor);
    for (int beyond = 0; beyond <= GridKernel.SLABS_AHEAD; beyond += solver.lag > lag ? 1 : 0) {
      solver.addSlab();
    }
    return new GridKernel(solver.slabs, problem.flow(), slopes);
  }

  private Mesh mesh() {
    return Mesh.coarsest(problem.domain()).halved(level);
  }

  private void addSlab() {
    if (slabs.size() > MOST_SLABS_IN_ALL || !Double.isFinite(lag)) {
      throw UnresolvedException.range();
    }
    if (atRest) {
      lag *= 1 + resolution.shrunk(SLAB_GROWTH);
      slabs.add(slabs.get(slabs.size() - 1).until(lag));
      return;
    }
    Topology topology = new Topology(puffs.footprint, problem.flow());
    double start = lag;
    double[] before = puffs.masses[0].clone();
    double[][] integrals = Vectors.zeros(puffs.masses.length, before.length);
    boolean aged = advance(topology, before, integrals);
    slabs.add(puffs.slab(integrals, lag - start, lag, timeShift));
    slabsOnLevel++;
    atRest = aged && start > 0 && problem.flow().isSteady() && change(before) < AT_REST;

    double narrowest = 1 / Math.sqrt(topology.sharpness(puffs.masses[0]));
    boolean wide = level > resolution.usual() && resolution.shrunk(narrowest) > 2 * CELLS_PER_SD;
    boolean costly =
        work * Math.pow(resolution.shrunk(1), 4) > MOST_WORK
            || resolution.shrunk(slabsOnLevel) > MOST_SLABS;
    if (level > 0 && (wide || costly)) {
      level--;
      work = 0;
      slabsOnLevel = 0;
    }
    puffs.layOut(mesh(), KEPT, MARGIN);
  }

  /** Steps to the slab's end, and tells whether only the growth of the lag ended it. */
  private boolean advance(Topology topology, double[] before, double[][] integrals) {
    boolean steady = problem.flow().isSteady();
    FluxScheme scheme = new FluxScheme(topology, false);
    FluxScheme later = puffs.isShiftedInTime() ? new FluxScheme(topology, false) : scheme;
    double[] mobility = Vectors.filled(before.length, 1);
    double heldBack = resolution.shrunk(resolution.shrunk(HELD_BACK));
    if (steady) {
      double highest = checked(scheme.sample(problem.flow(), problem.dispersion()));
      step = scheme.longestStep(before, highest, heldBack);
      mobility = scheme.mobility(step);
    }
    double end = lag * (1 + resolution.shrunk(SLAB_GROWTH));
    double atRim = AT_RIM * before[Vectors.argMax(before)];
    for (int steps = 1; ; steps++) {
      monitor.checkCancelled();
      if (!steady) {
        followWind(scheme, later);
      }
      for (int puff = 0; puff < integrals.length; puff++) {
        (puff == Puffs.LATER ? later : scheme)
            .advance(puffs.masses[puff], step, mobility, integrals[puff]);
      }
      lag += step;
      work += before.length;
      if (lag >= end) {
        return true;
      }
      if (steps >= FEWEST_STEPS && change(before) > resolution.shrunk(SLAB_CHANGE)) {
        return false;
      }
      for (int cell : topology.rim) {
        if (puffs.masses[0][cell] > atRim) {
          return false;
        }
      }
      double[] masses = puffs.masses[0];
      if (steps * (double) before.length > MOST_WORK
          || Vectors.sum(masses) - Vectors.dot(masses, mobility) > 1.5 * heldBack) {
        return false;
      }
    }
  }

  /** Finds a step that is stable in the mean wind over that step. */
  private void followWind(FluxScheme scheme, FluxScheme later) {
    step = lag == 0 ? 1 / checked(scheme.sample(wind(0, 0), problem.dispersion())) : 1.1 * step;
    double rate = checked(scheme.sample(wind(step, 0), problem.dispersion()));
    while (step * rate > 1) {
      step = Math.max(0.5 * step, 0.9 / rate);
      rate = checked(scheme.sample(wind(step, 0), problem.dispersion()));
    }
    timeShift = lag == 0 ? TIME_SHIFT * step * problem.retardation() : timeShift;
    if (puffs.isShiftedInTime()) {
      later.sample(wind(step, timeShift), problem.dispersion());
    }
  }

  private Flow wind(double duration, double shift) {
    double end = sensor.time() + shift - problem.retardation() * lag;
    return problem.flow().during(end - problem.retardation() * duration, end);
  }

  /** A cell without open faces has no rate, and any step suits it. */
  private double checked(double rate) {
    if (!Double.isFinite(rate)) {
      throw UnresolvedException.range();
    }
    Mesh mesh = mesh();
    return Math.max(rate, problem.dispersion().diffusivity() / (mesh.cellX() * mesh.cellY()));
  }

  private double change(double[] before) {
    double sum = 0;
    for (int cell = 0; cell < before.length; cell++) {
      sum += Math.abs(puffs.masses[0][cell] - before[cell]);
    }
    return sum;
  }
}
