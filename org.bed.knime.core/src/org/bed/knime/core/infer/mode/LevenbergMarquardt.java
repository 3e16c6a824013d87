package org.bed.knime.core.infer.mode;

import java.util.Arrays;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Expansion;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Combination;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One climb by Levenberg-Marquardt steps, with Fisher's information for the curvature. A step that
 * falls off a narrow, curved ridge is led back to the crest before it is judged (a second-order
 * correction), which allows steps as long as the ridge's bend.
 *
 * <p>A choice stays at the level that it starts from. Its coordinate gets a Gaussian that covers
 * that level's stretch and holds its probability.
 */
final class LevenbergMarquardt {
  /**
   * The longest step in any coordinate. Beyond it, a bounded parameter lands where it has no slope.
   */
  private static final double LONGEST = 1.5;

  /** Each correction squares the distance from the crest, so that three reach rounding. */
  private static final int CORRECTIONS = 3;

  /** Damping falls faster than it rises, as sharp data start it many decades too high. */
  private static final double EASING = 8;

  private static final double BRAKING = 4;

  private final LogDensity density;
  private final double[] start;
  private final ModeFinder.Tolerance tolerance;
  private final Prior prior;

  /** The free axes that belong to choices. */
  private final int[] held;

  private double[] trial;
  private Local best;
  private double damping;
  private double promised = Double.NaN;
  private int corrections;
  private double lastHeight;
  private double lapHeight = Double.NEGATIVE_INFINITY;

  /** The density to second order about one place. */
  private static final class Local {
    private final double[] values;
    private final double height;
    private final double[] gradient;
    private final double[][] rows;
    private @Nullable LowRankCovariance undamped;

    Local(double[] values, double height, double[] gradient, double[][] rows) {
      this.values = values;
      this.height = height;
      this.gradient = gradient;
      this.rows = rows;
    }

    static Local failed(double[] values) {
      return new Local(values, Double.NEGATIVE_INFINITY, values, new double[0][]);
    }

    LowRankCovariance covariance() {
      if (undamped == null) {
        undamped = LowRankCovariance.afterMeasuring(rows, values.length);
      }
      return undamped;
    }

    /** The step that is best under the curvature plus the damping. */
    double[] step(double damping) {
      if (damping == 0) {
        return covariance().times(gradient);
      }
      double[] none = new double[values.length];
      double[][] damped = new double[rows.length][];
      double scale = 1 / Math.sqrt(1 + damping);
      Arrays.setAll(damped, row -> Vectors.plus(none, scale, rows[row]));
      return LowRankCovariance.afterMeasuring(damped, values.length)
          .times(Vectors.plus(none, scale * scale, gradient));
    }
  }

  LevenbergMarquardt(LogDensity density, double[] start, ModeFinder.Tolerance tolerance) {
    this.density = density;
    this.start = start;
    this.tolerance = tolerance;
    prior = density.simulator().prior();
    int[] free = density.free();
    held = Vectors.indices(free.length, axis -> prior.marginal(free[axis]).choice().isPresent());
    trial = density.values(held.length == 0 ? start : Combination.at(prior, start).moved(start));
    best = Local.failed(trial);
  }

  /** The point at which the model is to be asked next. */
  double[] trial() {
    return density.moved(start, trial);
  }

  Measurements data() {
    return density.data();
  }

  double height() {
    return best.height;
  }

  /** Ends a lap, and tells whether so many more at its pace would reach a height. */
  boolean mayReach(double height, double laps) {
    double pace = best.height - lapHeight;
    lapHeight = best.height;
    return best.height + laps * pace > height;
  }

  /** A rough climb takes its last step on trust, which saves a run. */
  Mode mode() {
    boolean trusted =
        tolerance.settled >= ModeFinder.Tolerance.ROUGH.settled && promised <= tolerance.settled;
    double[] centre = trusted ? trial : best.values;
    return new Mode(
        density.moved(start, centre),
        new Gaussian(centre, best.covariance()),
        best.height + (trusted ? promised : 0),
        1);
  }

  /** Takes in the model's answer at the trial point, and tells whether to go on. */
  boolean advance(Expansion answer) {
    Local here = local(answer);
    double gain = here.height - best.height;
    double settled = tolerance.settled;
    if (gain > 0) {
      damping = gain > promised / 4 ? damping / EASING : 2 * damping + 1;
      damping = Double.isInfinite(best.height) || damping < 1 / EASING ? 0 : damping;
      best = here;
      propose();
      while (promised < settled && damping > 1) {
        double before = damping;
        damping /= EASING * EASING;
        propose();
        if (damping >= before) {
          break;
        }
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
    damping = Math.max(BRAKING * damping, promised / squaredStep());
    propose();
    return promised > settled;
  }

  /** Aims back at the crest from a failed trial, if that promises to make up for the loss. */
  private boolean correct(Local here) {
    double loss = best.height - here.height;
    if (corrections == CORRECTIONS || !(loss < (best.height - lastHeight) / 2)) {
      return false;
    }
    // Only directions that are stiffer than the loss over the whole step are free to move.
    double[] step = here.step(damping + loss / squaredStep());
    if (!(Vectors.dot(step, here.gradient) > loss)) {
      return false;
    }
    trial = Vectors.plus(trial, Math.min(1, LONGEST / longest(step)), step);
    lastHeight = here.height;
    corrections++;
    return true;
  }

  private void propose() {
    double[] step = best.step(damping);
    if (damping == 0 && longest(step) > LONGEST && Double.isNaN(promised)) {
      damping = longest(best.gradient) / LONGEST;
      step = best.step(damping);
    }
    while (longest(step) > LONGEST && Double.isFinite(damping)) {
      damping = BRAKING * damping + 1;
      step = best.step(damping);
    }
    promised = 0.5 * (Vectors.dot(step, best.gradient) + damping * Vectors.dot(step, step));
    trial = Vectors.plus(best.values, 1, step);
    corrections = 0;
    lastHeight = Double.NEGATIVE_INFINITY;
  }

  private Local local(Expansion answer) {
    double[] gradient = Vectors.plus(answer.gradient(), -1, trial);
    double height = answer.logLikelihood() + StandardNormal.logDensity(trial);
    double[][] rows = answer.rows();
    for (int axis : held) {
      Choice choice = prior.choice(density.free()[axis]);
      int level = choice.level(trial[axis]);
      double spread = choice.spread(level);
      gradient[axis] = 0;
      Arrays.stream(rows).forEach(row -> row[axis] = 0);
      double[][] own = new double[1][trial.length];
      own[0][axis] = Math.sqrt(1 / (spread * spread) - 1);
      rows = Vectors.concat(rows, own);
      height += Math.log(choice.weight(level) / spread) + 0.5 * trial[axis] * trial[axis];
    }
    if (!Double.isFinite(height + Vectors.dot(gradient, gradient))) {
      return Local.failed(trial);
    }
    return new Local(trial, height, gradient, rows);
  }

  private double squaredStep() {
    double[] step = Vectors.plus(trial, -1, best.values);
    return Vectors.dot(step, step);
  }

  private static double longest(double[] step) {
    double longest = 0;
    for (double each : step) {
      longest = Math.max(longest, Math.abs(each));
    }
    return longest;
  }
}
