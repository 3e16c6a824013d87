package org.bed.knime.core.design.search;

import java.util.function.Consumer;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * A stochastic ascent of the continuous variables that stops when its gain is below its error. Each
 * step's gain is read from the next gradient, which is independent of it, so no further estimates
 * are needed. When a stretch of steps gains nothing certain, steps shrink and samples grow, much as
 * in Pflug (1990).
 *
 * @param steps the most that it takes
 * @param firstShare the first steps' size, as a share of each variable's span
 */
public record Climb(int steps, double firstShare) {
  /** The steps whose gains are added up. Fewer would be too noisy to judge. */
  private static final int STRETCH = 4;

  /**
   * A stretch has a step for so many numbers of a large design, whose gain comes in small pieces.
   */
  private static final int NUMBERS_IN_STEP = 8;

  /** A stretch that gains less than this in nats, even with its error, ends the ascent. */
  private static final double FLAT = 0.003;

  /** Steps are halved, and outcomes doubled, at most so often. */
  private static final int MOST_HALVINGS = 3;

  /** The first estimates have this part of the outcomes that were asked for. */
  private static final int FIRST_THINNING = 16;

  /** A step whose sharp outcomes take more model runs than this counts as several. */
  private static final int RUNS_IN_STEP = 8192;

  /** Where it ends. Each estimate on the way goes to the observer. */
  public Design from(
      Design start,
      Objective objective,
      Region region,
      Consumer<Worth> observer,
      Seed seed,
      Monitor monitor) {
    int[] free = Vectors.indices(region.limits().size(), region::isContinuous);
    int[] columns = Vectors.select(region.variables(), free);
    Adam state = Adam.at(start, region);
    Adam last = state;
    int stretch =
        Math.max(STRETCH, Math.min(3 * STRETCH, start.size() * free.length / NUMBERS_IN_STEP));
    int halvings = 0;
    double gain = 0;
    double variance = 0;
    Simulator simulator = objective.knowledge().simulator();
    long lastRun = simulator.runs() + (long) steps * RUNS_IN_STEP;
    for (int step = 0;
        step < steps && halvings <= MOST_HALVINGS && simulator.runs() < lastRun;
        step++) {
      monitor.progress(step / (double) steps, "Improving the design");
      Worth estimate =
          objective
              .thinned(FIRST_THINNING >> halvings, 4)
              .slope(state.design(), columns, seed.child(step), monitor);
      if (!estimate.exists()) {
        state = last;
        halvings += step == 0 ? MOST_HALVINGS + 1 : 1;
        continue;
      }
      observer.accept(estimate);
      double[] gradient = new double[start.size() * region.limits().size()];
      for (int component = 0; component < estimate.gradient().length; component++) {
        int row = component / free.length;
        int column = columns[component % free.length];
        double move = state.design().get(row, column) - last.design().get(row, column);
        double slope = estimate.gradient()[component];
        gain += move * slope;
        variance += Math.pow(move * estimate.gradientErrors()[component], 2);
        gradient[row * region.limits().size() + free[component % free.length]] = slope;
      }
      last = state;
      if (step > 0 && step % stretch == 0) {
        double error = Math.sqrt(variance);
        if (Math.abs(gain) + error < FLAT) {
          break;
        }
        halvings += gain > error ? 0 : 1;
        gain = 0;
        variance = 0;
      }
      state = state.step(gradient, Math.scalb(firstShare, -halvings), region);
    }
    return last.design();
  }
}
