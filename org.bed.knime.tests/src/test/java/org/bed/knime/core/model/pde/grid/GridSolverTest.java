package org.bed.knime.core.model.pde.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.SourceShape;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.model.pde.flow.Dispersion;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.model.pde.flow.FlowField;
import org.bed.knime.core.model.pde.flow.WindRecord;
import org.bed.knime.core.model.pde.source.GaussianMixture;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;

/** The adjoint on a grid: against closed forms, its own mass, and the equation stepped forward. */
class GridSolverTest {
  private static final Domain BOX = new Domain(-100, 100, -100, 100);
  private static final boolean PRINT = Boolean.getBoolean("pde.print");

  private static GridKernel solve(
      GridProblem problem, double x, double y, double lag, double width, int refinement) {
    Resolution resolution = Resolution.of(problem.domain(), problem.flow(), width, refinement);
    return AdjointSolver.solve(
        problem, resolution, new Sensor(x, y, 0), lag, false, Monitor.SILENT);
  }

  private static double read(GridKernel kernel, double x, double y, double lag, double width) {
    double[] reading = new double[4];
    new KernelReader(WeightedSlabs.of(kernel, 0, lag, 0, 0))
        .read(x, y, GaussianMixture.of(SourceShape.GAUSSIAN, width, BOX), reading);
    return reading[0];
  }

  /** The midpoint rule, with far more points than the integrands need. */
  private static double integral(double end, DoubleUnaryOperator function) {
    double sum = 0;
    for (int at = 0; at < 4000; at++) {
      sum += function.applyAsDouble((at + 0.5) * end / 4000) * end / 4000;
    }
    return sum;
  }

  private static double bell(double offset, double variance) {
    return Math.exp(-0.5 * offset * offset / variance) / Math.sqrt(2 * Math.PI * variance);
  }

  /** The largest error over sources round the sensor, as a share of the largest reading. */
  private static double error(
      GridProblem problem, double width, double lag, int refinement, DoubleBinaryOperator exact) {
    GridKernel kernel = solve(problem, 31.3, 17.9, lag, width, refinement);
    double worst = 0;
    double peak = 0;
    for (double x = -50; x <= 50; x += 7.1) {
      for (double y = -50; y <= 50; y += 3.3) {
        double expected = exact.applyAsDouble(x, y);
        peak = Math.max(peak, expected);
        worst = Math.max(worst, Math.abs(read(kernel, x, y, lag, width) - expected));
      }
    }
    return worst / peak;
  }

  private static void assertSecondOrder(
      GridProblem problem, double width, double lag, DoubleBinaryOperator exact) {
    double[] errors = new double[3];
    Arrays.setAll(errors, at -> error(problem, width, lag, at - 1, exact));
    if (PRINT) {
      System.out.println("errors " + Arrays.toString(errors));
    }
    assertTrue(errors[1] < 0.01, Arrays.toString(errors));
    // The meshes change at other lags in each solve, so two halvings are judged together.
    assertTrue(errors[0] / errors[2] > 16, Arrays.toString(errors));
  }

  @Test
  void aDiagonalFlowWithDispersivitiesConvergesAtOrderTwo() {
    GridProblem problem =
        new GridProblem(BOX, WindRecord.linear(0.8, 0.6, 0, 0), new Dispersion(0.02, 2, 0.2), 1);
    assertSecondOrder(
        problem,
        4,
        50,
        (x, y) -> {
          double along = 0.8 * (31.3 - x) + 0.6 * (17.9 - y);
          double across = 0.8 * (17.9 - y) - 0.6 * (31.3 - x);
          return integral(
              50, age -> bell(along - age, 16 + 4.04 * age) * bell(across, 16 + 0.44 * age));
        });
  }

  @Test
  void aRotationConvergesAtOrderTwo() {
    FlowField flow = field(21, (x, y) -> -0.015 * (x * x + y * y), (x, y) -> 0);
    assertSecondOrder(
        new GridProblem(BOX, flow, new Dispersion(0.3, 0, 0), 1),
        4,
        60,
        (x, y) ->
            integral(
                60,
                age -> {
                  double sine = Math.sin(0.03 * age);
                  double cosine = Math.cos(0.03 * age);
                  double variance = 16 + 0.6 * age;
                  return bell(31.3 - x * cosine + y * sine, variance)
                      * bell(17.9 - x * sine - y * cosine, variance);
                }));
  }

  @Test
  void aPlumeTwoHundredTimesLongerThanItsSdIsNotSmeared() {
    GridProblem problem =
        new GridProblem(BOX, WindRecord.linear(0.8, 0.6, 0, 0), new Dispersion(0.001, 0, 0), 1);
    GridKernel kernel = solve(problem, 60, 45, 200, 0.5, 0);
    double variance = 0.25 + 0.002 * 150;
    for (double aside = -3; aside <= 3; aside += 0.25) {
      double reading = read(kernel, -60 - 0.6 * aside, -45 + 0.8 * aside, 200, 0.5);
      assertEquals(bell(aside, variance), reading, 0.035 * bell(0, variance));
    }
  }

  /** The flow of a stream function; it has an obstacle where the second function is above 0. */
  private static FlowField field(
      int points, DoubleBinaryOperator stream, DoubleBinaryOperator solid) {
    double[] at = new double[points];
    Arrays.setAll(at, point -> -100 + (point + 0.5) * 200 / points);
    double[][] alongX = Vectors.zeros(points, points);
    double[][] alongY = Vectors.zeros(points, points);
    for (int i = 0; i < points; i++) {
      for (int j = 0; j < points; j++) {
        double x = at[i];
        double y = at[j];
        double open = solid.applyAsDouble(x, y) > 0 ? Double.NaN : 1;
        alongX[i][j] = open * (stream.applyAsDouble(x, y + 0.5) - stream.applyAsDouble(x, y - 0.5));
        alongY[i][j] = open * (stream.applyAsDouble(x - 0.5, y) - stream.applyAsDouble(x + 0.5, y));
      }
    }
    return new FlowField(at, at, alongX, alongY);
  }

  /** A wavy flow to the east, which parts round a disc. */
  private static GridProblem randomProblem(SplittableRandom random) {
    double[] numbers = random.doubles(5, -1, 1).toArray();
    DoubleBinaryOperator square =
        (x, y) -> Math.pow(x - 10 * numbers[0], 2) + Math.pow(y - 10 * numbers[1], 2);
    DoubleBinaryOperator stream =
        (x, y) ->
            (y
                    - 10 * numbers[1]
                    + 8 * Math.sin(x / 30 + 3 * numbers[2]) * Math.cos(y / 40 + numbers[3]))
                * (1 - 200 / Math.max(100, square.applyAsDouble(x, y)));
    Flow flow = field(32, stream, (x, y) -> 200 - square.applyAsDouble(x, y));
    return new GridProblem(BOX, flow, new Dispersion(0.2, 2 + numbers[4], 0.4), 1);
  }

  @Test
  void theAdjointKeepsItsMassAndStaysAboveZeroAmongObstaclesAndOnWalls() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 3; trial++) {
      GridProblem problem = randomProblem(random);
      GridKernel kernel = solve(problem, 40, random.nextDouble(-15, 15), 400, 3, -1);
      for (GridKernel.Slab slab : kernel.slabs) {
        Mesh mesh = slab.footprint().mesh;
        double[] mass = {0};
        slab.footprint()
            .forEach(
                (line, cell, index) -> {
                  float own = slab.means()[0][index];
                  double x = mesh.x(line);
                  double y = mesh.y(cell);
                  assertTrue(own > -1e-12 && (own == 0 || problem.flow().isClear(x, y, x, y)));
                  mass[0] += own;
                });
        // At this refinement, fast cells may hold back 0.8%, and a little more as the puff moves.
        assertTrue(mass[0] > 0.985 && mass[0] < 1 + 1e-6, mass[0] + " at " + slab.end());
      }
    }
  }

  @Test
  void aStepMovesMassWithoutLossAndAFrontGetsNoRipples() {
    Footprint cells = Footprint.box(Mesh.of(BOX, 40), 0, 40, 0, 40);
    SplittableRandom random = new SplittableRandom(5);
    GridProblem problem = randomProblem(random);
    double[] rough = random.doubles(cells.size).toArray();
    double before = Vectors.sum(rough);
    advance(cells, problem.flow(), problem.dispersion(), false, rough);
    assertEquals(before, Vectors.sum(rough), 1e-12 * before);

    double[] front = new double[cells.size];
    cells.forEach((line, cell, index) -> front[index] = line < 8 ? 2 : 1);
    advance(cells, WindRecord.linear(1, 0, 0, 0), new Dispersion(1e-9, 0, 0), true, front);
    for (int line = 1; line < 40; line++) {
      assertTrue(front[cells.index(line, 20)] < front[cells.index(line - 1, 20)] + 1e-4);
    }
    // Forty steps of half a cell each.
    assertEquals(2, front[cells.index(24, 20)], 0.01);
    assertEquals(1, front[cells.index(31, 20)], 0.01);
  }

  private static void advance(
      Footprint cells, Flow flow, Dispersion dispersion, boolean forward, double[] masses) {
    FluxScheme scheme = new FluxScheme(new Topology(cells, flow), forward);
    double step = 1 / scheme.sample(flow, dispersion);
    for (int steps = 0; steps < 40; steps++) {
      scheme.advance(masses, step, scheme.mobility(step), new double[cells.size]);
    }
  }

  @Test
  void theAdjointAgreesWithForwardSolvesInRandomFlowsWithObstacles() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < Integer.getInteger("pde.problems", 2); trial++) {
      GridProblem problem = randomProblem(random);
      double sourceY = random.nextDouble(-15, 15);
      ForwardSolver forward = new ForwardSolver(problem, Mesh.of(BOX, 128));
      double[] density =
          forward.density(-45, sourceY, GaussianMixture.of(SourceShape.GAUSSIAN, 5, BOX), 1);
      Field field =
          new Field(
              BOX,
              forward.solve(
                  List.of(new ForwardSolver.Release(density, 0, 100)), 0, 0, 100, Monitor.SILENT));
      double peak = field.at(-35, sourceY);
      double largest = 0;
      for (double y = -20; y <= 20; y += 20) {
        double adjoint = read(solve(problem, 38, y, 100, 5, 0), -45, sourceY, 100, 5);
        if (PRINT) {
          System.out.println("forward " + field.at(38, y) / peak + " adjoint " + adjoint / peak);
        }
        assertEquals(field.at(38, y), adjoint, 0.01 * peak);
        largest = Math.max(largest, adjoint);
      }
      assertTrue(largest > 0.1 * peak, "the plume must reach a sensor");
    }
  }
}
