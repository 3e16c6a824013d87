package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.List;
import org.bed.knime.core.model.formula.ode.Lanes.Kernel;
import org.bed.knime.core.model.formula.ode.Switches.Guard;

/**
 * Ends steps where a guard reaches zero, and makes the change there. Steps aim at the crossing by
 * Newton's method, which hits a fixed time at once, and one that passes it too far is shortened by
 * the secant. Where an event's time moves with an input, the derivatives jump by that shift times
 * the jump of the rates (Galán, Feehery and Barton 1999).
 */
final class Events {
  /** Steps aim this share of the time past a crossing, so that rounding cannot fall short. */
  private static final double PAST = 1e-13;

  /** Times that differ by less than this share count as the same. */
  static final double MARGIN = 8 * PAST;

  /** The share of a usual step by which one may pass a crossing, in units of the tolerance. */
  private static final double OVERSHOOT = 0.01;

  /** A guard further past zero than this share of the time was put there by another event. */
  private static final double JUST_CROSSED = 1e-4;

  private final Lanes lanes;
  private final List<Guard> guards;
  private final int width;
  private final double tolerance;
  private final Kernel watching;
  private final Kernel firing;
  private final Kernel rating;
  private final double[] time;
  private final double[][] values;
  private final double[][] rates;
  private final double[][] newRates;
  private final double[][] levels;
  private final double[][] speeds;
  private final double[][] endLevels;

  /** For each block and guard: the derivative of its level, and the amount that it adds. */
  private final double[][][] slopes;

  private final double[][][] amounts;
  private final boolean[] fired;

  Events(Stepper stepper, Lanes lanes, Kernel rating, Kernel stepping) {
    AugmentedSystem system = stepper.system;
    this.lanes = lanes;
    this.rating = rating;
    guards = system.switches().guards();
    width = system.width();
    tolerance = system.equations().tolerance();
    watching = lanes.new Kernel(stepper.watching);
    firing = lanes.new Kernel(stepper.firing);
    time = lanes.column(system.equations().time());
    values = lanes.columns(system.values());
    rates = lanes.columns(stepper.rates);
    newRates = rating.results(system.rates());
    levels = watching.results(system.blocks().get(0).levels());
    speeds = watching.results(stepper.speeds);
    endLevels = stepping.results(stepper.endLevels);
    slopes =
        system.blocks().stream()
            .map(block -> firing.results(block.levels()))
            .toArray(double[][][]::new);
    amounts =
        system.blocks().stream()
            .map(block -> firing.results(block.amounts()))
            .toArray(double[][][]::new);
    fired = new boolean[time.length];
  }

  boolean areNone() {
    return guards.isEmpty();
  }

  /** A reading this near a step's end waits for the events there, and so comes after a dose. */
  double margin(double end) {
    return areNone() ? 0 : MARGIN * end;
  }

  /** Makes all changes that are due, one at a time, and sets how far each run may then go. */
  void settle() {
    while (fireOnce()) {
      rating.run(true);
      for (int lane = 0; lane < lanes.size(); lane++) {
        if (fired[lane]) {
          shiftDerivatives(lane);
        }
      }
      if (values.length > width) {
        rating.run(true);
      }
      Lanes.copy(newRates, rates, 0, lanes.size());
    }
    for (int lane = 0; lane < lanes.size(); lane++) {
      Run run = lanes.run(lane);
      for (int guard = 0; guard < levels.length; guard++) {
        double wait = -levels[guard][lane] / speeds[guard][lane];
        if (speeds[guard][lane] > 0 && wait > 0) {
          run.reach = Math.min(run.reach, wait + PAST * (time[lane] + wait));
        }
      }
    }
  }

  /** Whether a step has passed a crossing too far. If so, the run's reach is shortened. */
  boolean overshoots(int lane, double length) {
    Run run = lanes.run(lane);
    double share = 1;
    for (int guard = 0; guard < levels.length; guard++) {
      double end = endLevels[guard][lane];
      if (end > 0) {
        double start = levels[guard][lane];
        share = Math.min(share, start < 0 ? start / (start - end) : 0);
      }
    }
    double past = PAST * (time[lane] + length);
    if ((1 - share) * length <= OVERSHOOT * tolerance * run.step + 4 * past) {
      return false;
    }
    // The secant would creep if the guard first moves away from zero, so at most halve.
    run.reach = Math.max(0.5, share) * length + past;
    return true;
  }

  private boolean fireOnce() {
    watching.run(true);
    boolean any = false;
    for (int lane = 0; lane < lanes.size(); lane++) {
      int guard = due(lane);
      fired[lane] = guard != NONE;
      if (fired[lane]) {
        if (!any) {
          firing.run(true);
        }
        any = true;
        fire(guard, lane);
      }
    }
    return any;
  }

  private int due(int lane) {
    Run run = lanes.run(lane);
    for (int guard = 0; guard < levels.length && run.steps < Run.MOST_STEPS; guard++) {
      double level = levels[guard][lane];
      if (level > 0 || (level == 0 && speeds[guard][lane] > 0)) {
        return guard;
      }
    }
    return NONE;
  }

  private void fire(int index, int lane) {
    Run run = lanes.run(lane);
    Guard guard = guards.get(index);
    run.steps++;
    run.events++;
    run.reach = Double.POSITIVE_INFINITY;
    if (run.shifts.length == 0) {
      run.shifts = new double[slopes.length];
    }
    double speed = speeds[index][lane];
    if (speed > 0 && levels[index][lane] <= speed * JUST_CROSSED * (time[lane] + run.step)) {
      for (int block = 1; block < slopes.length; block++) {
        run.shifts[block] = -slopes[block][index][lane] / speed;
      }
    }
    for (int block = 0; block < amounts.length && guard.state() != NONE; block++) {
      values[block * width + guard.state()][lane] += amounts[block][index][lane];
    }
    lanes.column(guard.mode())[lane] += firing.result(guard.change())[lane];
  }

  private void shiftDerivatives(int lane) {
    double[] shifts = lanes.run(lane).shifts;
    for (int index = width; index < values.length; index++) {
      int state = index % width;
      values[index][lane] += (rates[state][lane] - newRates[state][lane]) * shifts[index / width];
    }
  }
}
