package org.bed.knime.core.campaign;

import java.util.Arrays;
import java.util.function.Function;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * How far one reading is expected to move the belief about the physical parameters: the earth
 * mover's distance along random lines (Rabin et al. 2011).
 */
final class SlicedWasserstein {
  /** Chance alone moves n plausible members by about 1/√n of their spread. */
  private static final int MEMBERS = 512;

  /** All places share the outcomes and the lines, so few of each rank them well. */
  private static final int OUTCOMES = 128;

  private static final int LINES = 8;
  private static final int SCENARIOS = 16;

  private final Knowledge knowledge;
  private final double[][] members;
  private final double[][] lines;
  private final Seed seed;
  private final Monitor monitor;

  SlicedWasserstein(Knowledge knowledge, Seed seed, Monitor monitor) {
    this.knowledge = knowledge;
    this.seed = seed;
    this.monitor = monitor;
    members = knowledge.draw(new int[MEMBERS], seed.child("moved"), monitor);
    lines = alongLines(knowledge.simulator().prior(), members, seed.child("lines"));
  }

  /** The expected distance at each place; −∞ where the model fails. */
  double[] at(Design places) {
    Simulator simulator = knowledge.simulator();
    double[] mean = new double[places.size()];
    for (ReadingPlan.Share share : simulator.plan().shares(SCENARIOS, seed)) {
      Vectors.addScaled(
          mean,
          share.weight(),
          at(simulator.reading(simulator.plan().under(share.scenario())), places));
    }
    return mean;
  }

  private double[] at(Simulator settled, Design places) {
    Function<int[], Signals> signals = settled.signalsAmong(members, places, monitor);
    return Parallel.map(places.size(), monitor, place -> expected(signals.apply(new int[] {place})))
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The mean area between the distribution functions before and after, over outcomes and lines. */
  private double expected(Signals all) {
    int[] usable = all.usable();
    int size = usable.length;
    if (Failures.areTooMany(MEMBERS - size, MEMBERS)) {
      return Double.NEGATIVE_INFINITY;
    }
    Signals signals = all.select(usable);
    int[] makers = Vectors.indices(Math.min(OUTCOMES, size));
    OuterSamples outer =
        OuterSamples.simulate(signals.select(makers), new int[makers.length], seed);
    InnerSamples inner = InnerSamples.of(signals, new double[size], new int[size]);
    double[][] positions =
        Arrays.stream(lines).map(line -> Vectors.select(line, usable)).toArray(double[][]::new);
    int[][] orders = Arrays.stream(positions).map(Vectors::descending).toArray(int[][]::new);
    double sum = 0;
    for (int outcome : makers) {
      double[] after =
          LogWeights.shares(inner.logLikelihoods(Vectors.column(outer.readings(), outcome)), 1);
      for (int line = 0; line < LINES; line++) {
        int[] order = orders[line];
        double moved = 0;
        for (int rank = 0; rank < size - 1; rank++) {
          moved += after[order[rank]] - 1.0 / size;
          sum +=
              Math.abs(moved) * (positions[line][order[rank]] - positions[line][order[rank + 1]]);
        }
      }
    }
    return sum / makers.length / LINES;
  }

  /** The points' physical values along random directions, each in units of its prior's spread. */
  private static double[][] alongLines(Prior prior, double[][] points, Seed seed) {
    int[] physical = prior.coordinates(Role.PHYSICAL);
    double[][] directions = Sobol.PARAMETERS.normal(new int[LINES], physical.length, seed);
    double[][] lines = Vectors.zeros(LINES, points.length);
    for (int axis = 0; axis < physical.length; axis++) {
      Marginal marginal = prior.marginal(physical[axis]);
      double spread = marginal.fromStandard(1) - marginal.fromStandard(-1);
      double[] values = prior.values(points, physical[axis]);
      for (int line = 0; line < LINES; line++) {
        double length = Math.sqrt(Vectors.dot(directions[line], directions[line]));
        Vectors.addScaled(lines[line], directions[line][axis] / length / spread, values);
      }
    }
    return lines;
  }
}
