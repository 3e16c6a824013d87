package org.bed.knime.core.model.pde.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.model.pde.source.GaussianMixture;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** Steps the equation itself forward in time on one mesh, with the source split off by halves. */
public final class ForwardSolver {
  /** As in the adjoint, though here of the cells and not of the mass. */
  private static final double HELD_BACK = 1e-3;

  /** Even a slow flow gets this many steps, so that its sources are added little by little. */
  private static final int FEWEST_STEPS = 50;

  private final GridProblem problem;
  private final Mesh mesh;
  private final Footprint cells;
  private final FluxScheme scheme;

  /**
   * A source.
   *
   * @param density what it releases in each cell, for each unit of area and time
   * @param start when it begins
   * @param stop when it ends
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Release(double[] density, double start, double stop) {}

  /** For a mesh whose edges act as walls. */
  public ForwardSolver(GridProblem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    cells = Footprint.box(mesh, 0, mesh.countX(), 0, mesh.countY());
    scheme = new FluxScheme(new Topology(cells, problem.flow()), true);
  }

  /** The cells' means of a source of this rate at a place. */
  public double[] density(double x, double y, GaussianMixture source, double rate) {
    double[] density = new double[cells.size];
    for (int term = 0; term < source.size(); term++) {
      double sd = Math.sqrt(source.variances[term]);
      double peak = rate * 2 * Math.PI * source.variances[term] * source.heights[term];
      double[] alongX = new double[mesh.countX()];
      double[] alongY = new double[mesh.countY()];
      Arrays.setAll(alongX, line -> mean(mesh.x(line) - x, mesh.cellX(), sd));
      Arrays.setAll(alongY, cell -> mean(mesh.y(cell) - y, mesh.cellY(), sd));
      cells.forEach((line, cell, index) -> density[index] += peak * alongX[line] * alongY[cell]);
    }
    return density;
  }

  /** A smooth source at the cells' centres. */
  public double[] density(DoubleBinaryOperator source) {
    double[] density = new double[cells.size];
    cells.forEach(
        (line, cell, index) -> density[index] = source.applyAsDouble(mesh.x(line), mesh.y(cell)));
    return density;
  }

  private static double mean(double offset, double length, double sd) {
    return KernelReader.between(offset - 0.5 * length, offset + 0.5 * length, sd) / length;
  }

  /** About how many steps of single cells it takes to go from one time to another. */
  public double work(double from, double to) {
    double step = Math.min(stableStep(to, to), stableStep(from, from));
    return cells.size * (to - from) / step;
  }

  private double stableStep(double from, double to) {
    double highest = scheme.sample(problem.flow().during(from, to), problem.dispersion());
    if (!Double.isFinite(highest)) {
      throw UnresolvedException.range();
    }
    return problem.retardation()
        * scheme.longestStep(Vectors.filled(cells.size, 1), highest, HELD_BACK);
  }

  /** The cells' means by [x][y] at a time, from none at an earlier one; NaN in obstacles. */
  public double[][] solve(
      List<Release> releases, double decay, double from, double to, Monitor monitor) {
    // The scheme keeps a field above 0, so what a source takes away is followed apart.
    double[] field = part(releases, 1, decay, from, to, monitor);
    if (releases.stream().anyMatch(each -> Arrays.stream(each.density).anyMatch(at -> at < 0))) {
      Vectors.addScaled(field, -1, part(releases, -1, decay, from, to, monitor));
    }
    double[][] values = Vectors.zeros(mesh.countX(), mesh.countY());
    Flow flow = problem.flow();
    cells.forEach(
        (line, cell, index) ->
            values[line][cell] =
                flow.isClear(mesh.x(line), mesh.y(cell), mesh.x(line), mesh.y(cell))
                    ? field[index]
                    : Double.NaN);
    return values;
  }

  private double[] part(
      List<Release> releases, int sign, double decay, double from, double to, Monitor monitor) {
    double[] field = new double[cells.size];
    double[] unused = new double[cells.size];
    double[] mobility = Vectors.filled(cells.size, 1);
    double longest = Math.min((to - from) / FEWEST_STEPS, 0.2 / Math.abs(decay));
    double step = longest;
    for (double time = from; time < to; time += step) {
      monitor.checkCancelled();
      if (time == from || !problem.flow().isSteady()) {
        step = Math.min(longest, stableStep(time, time + step));
        step = Math.min(step, stableStep(time, time + step));
        mobility = scheme.mobility(step / problem.retardation());
      }
      double taken = Math.min(step, to - time);
      release(releases, sign, time, time + 0.5 * taken, 1, field);
      scheme.advance(field, taken / problem.retardation(), mobility, unused);
      release(releases, sign, time + 0.5 * taken, time + taken, Math.exp(-decay * taken), field);
    }
    for (int cell = 0; cell < field.length; cell++) {
      field[cell] *= mobility[cell];
    }
    return field;
  }

  private void release(
      List<Release> releases, int sign, double from, double to, double kept, double[] field) {
    for (int cell = 0; kept != 1 && cell < field.length; cell++) {
      field[cell] *= kept;
    }
    for (Release each : releases) {
      double duration = Math.min(to, each.stop) - Math.max(from, each.start);
      for (int cell = 0; duration > 0 && cell < field.length; cell++) {
        field[cell] += Math.max(0, sign * each.density[cell]) * duration / problem.retardation();
      }
    }
  }
}
