package org.bed.knime.core.belief.peak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Expansion;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * One climb to the nearest peak by Levenberg-Marquardt steps, with Fisher's information for the
 * curvature. A step that falls off a narrow, curved ridge is led back to the crest before it is
 * judged (a second-order correction), which allows steps as long as the ridge's bend.
 */
public final class Climb {
  /** The longest step in prior sds. Beyond it, a bounded parameter lands where it has no slope. */
  private static final double LONGEST = 1.5;

  /** The gain in nats that is not worth a step: the peak is within a twentieth of an sd. */
  private static final double SETTLED = 1e-3;

  /** The same where steps are dear: the peak is within half an sd, which will do for a proposal. */
  private static final double NEARLY_SETTLED = 0.1;

  /** Each correction squares the distance from the crest, so that three reach rounding. */
  private static final int CORRECTIONS = 3;

  /** Damping falls faster than it rises, as sharp data start it many decades too high. */
  private static final double EASING = 8;

  private static final double BRAKING = 4;

  /** Small against a prior sd, and large against the rounding of a tilt. */
  private static final double DIFFERENCE_STEP = 1e-5;

  /** After each so many steps, a climb that crawls far below its companions is given up. */
  private static final int LAP = 12;

  private final ToDoubleFunction<double[]> tilt;
  private final double settled;
  private double[] trial;
  private Footing best;
  private double damping;
  private double promised;
  private int corrections;
  private double lastHeight;
  private double lapHeight = Double.NEGATIVE_INFINITY;

  private record Footing(double[] point, double height, double[] gradient, double[][] rows) {
    /** The step that is best under the curvature plus the damping. */
    double[] step(double damping) {
      double[] none = new double[point.length];
      double[][] damped = new double[rows.length][];
      double scale = 1 / Math.sqrt(1 + damping);
      Arrays.setAll(damped, row -> Vectors.plus(none, scale, rows[row]));
      return LowRankCovariance.afterMeasuring(damped, point.length)
          .times(Vectors.plus(none, scale * scale, gradient));
    }
  }

  private Climb(double[] start, ToDoubleFunction<double[]> tilt, double settled) {
    this.settled = settled;
    this.tilt = tilt;
    trial = start;
    best = new Footing(start, Double.NEGATIVE_INFINITY, start, new double[0][]);
  }

  /** One climb from each start, of at most so many linearisations. */
  public static List<Peak> from(Density density, double[][] starts, int most, Monitor monitor) {
    return from(density, point -> 0, starts, most, monitor);
  }

  /** The same, with a smooth function of the point added to the density's logarithm. */
  public static List<Peak> from(
      Density density,
      ToDoubleFunction<double[]> tilt,
      double[][] starts,
      int most,
      Monitor monitor) {
    // At least two tasks, so that a small search is shared too.
    int block = Math.max(1, Math.min(density.block(), starts.length / 2));
    return Parallel.map(
            (starts.length + block - 1) / block,
            monitor,
            task -> {
              List<Climb> climbs =
                  Arrays.stream(starts, task * block, Math.min(starts.length, (task + 1) * block))
                      .map(
                          start ->
                              new Climb(start, tilt, density.isDear() ? NEARLY_SETTLED : SETTLED))
                      .toList();
              run(density, climbs, most, monitor);
              return climbs.stream().map(Climb::peak).toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static void run(Density density, List<Climb> climbs, int most, Monitor monitor) {
    List<Climb> active = climbs;
    for (int round = 0; round < most && !active.isEmpty(); round++) {
      monitor.checkCancelled();
      List<Expansion> answers =
          density.expand(
              active.stream().map(climb -> climb.trial).toArray(double[][]::new), monitor);
      List<Climb> next = new ArrayList<>();
      for (int index = 0; index < answers.size(); index++) {
        if (active.get(index).advance(answers.get(index))) {
          next.add(active.get(index));
        }
      }
      active = next;
      if (round % LAP == LAP - 1) {
        double leader = climbs.stream().mapToDouble(climb -> climb.best.height).max().orElseThrow();
        double laps = (most - round) / (double) LAP;
        active.removeIf(climb -> !climb.mayReach(leader - PeakSearch.HOPELESS, laps));
      }
    }
  }

  /** Ends a lap, and tells whether so many more at its pace would reach a height. */
  private boolean mayReach(double height, double laps) {
    double pace = best.height - lapHeight;
    lapHeight = best.height;
    return best.height + laps * pace > height;
  }

  private Peak peak() {
    LowRankCovariance covariance = LowRankCovariance.afterMeasuring(best.rows, trial.length);
    return new Peak(new Gaussian(best.point, covariance), best.height, 1);
  }

  /** Takes in the model's answer at the trial point, and tells whether to go on. */
  private boolean advance(Expansion answer) {
    Footing here = footing(answer);
    double gain = here.height - best.height;
    if (gain > 0) {
      if (Double.isInfinite(best.height)) {
        damping = length(here.gradient) / LONGEST;
      } else if (gain > promised / 4) {
        damping /= EASING;
      } else {
        damping = 2 * damping + 1;
      }
      best = here;
      propose();
      while (promised < settled && damping > 1) {
        damping /= EASING * EASING;
        propose();
      }
      return promised > settled && Math.max(gain, promised / 100) > settled;
    }
    if (Double.isInfinite(best.height)) {
      return false;
    }
    if (correct(here)) {
      return true;
    }
    // Damping that is far below the curvature along the step would not shorten it.
    double along = promised / Math.pow(length(Vectors.plus(trial, -1, best.point)), 2);
    damping = Math.max(BRAKING * damping, along);
    propose();
    return promised > settled;
  }

  /** Aims back at the crest from a failed trial, if that promises to make up for the loss. */
  private boolean correct(Footing here) {
    double loss = best.height - here.height;
    if (corrections == CORRECTIONS || !(loss < (best.height - lastHeight) / 2)) {
      return false;
    }
    // Only directions that are stiffer than the loss over the whole step are free to move.
    double stiffness = loss / Math.pow(length(Vectors.plus(trial, -1, best.point)), 2);
    double[] step = here.step(damping + stiffness);
    if (!(Vectors.dot(step, here.gradient) > loss)) {
      return false;
    }
    trial = Vectors.plus(trial, Math.min(1, LONGEST / length(step)), step);
    lastHeight = here.height;
    corrections++;
    return true;
  }

  private void propose() {
    double[] step = best.step(damping);
    while (length(step) > LONGEST && Double.isFinite(damping)) {
      damping = BRAKING * damping + 1;
      step = best.step(damping);
    }
    promised = 0.5 * (Vectors.dot(step, best.gradient) + damping * Vectors.dot(step, step));
    trial = Vectors.plus(best.point, 1, step);
    corrections = 0;
    lastHeight = Double.NEGATIVE_INFINITY;
  }

  private Footing footing(Expansion answer) {
    double tilted = tilt.applyAsDouble(trial);
    double[] gradient = Vectors.plus(answer.gradient(), -1, trial);
    for (int axis = 0; axis < gradient.length; axis++) {
      double[] moved = trial.clone();
      moved[axis] += DIFFERENCE_STEP;
      gradient[axis] += (tilt.applyAsDouble(moved) - tilted) / DIFFERENCE_STEP;
    }
    double height = answer.logLikelihood() + StandardNormal.logDensity(trial) + tilted;
    if (!Double.isFinite(height + length(gradient))) {
      return new Footing(trial, Double.NEGATIVE_INFINITY, trial, new double[0][]);
    }
    double[][] rows = answer.rows();
    // The triangular factor of many rows has their information, and makes each damped step cheap.
    return new Footing(
        trial,
        height,
        gradient,
        rows.length <= trial.length || trial.length == 0
            ? rows
            : Vectors.transpose(LowRankCovariance.shorten(Vectors.transpose(rows))));
  }

  private static double length(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector));
  }
}
