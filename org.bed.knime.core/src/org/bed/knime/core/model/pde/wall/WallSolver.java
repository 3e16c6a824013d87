package org.bed.knime.core.model.pde.wall;

import static org.bed.knime.core.model.pde.wall.WallProfile.CHANNELS;

import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.numerics.GaussRule;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.bed.knime.core.run.Monitor;

/**
 * Solves for the density of a walk between reflecting walls, and for its two derivatives.
 *
 * <p>The unknown is the cumulative distribution F on a window that follows the walk, mapped to z
 * from −1 to 1. F = (1 + z)/2 + Σ f_k·(P_k − P_k+2) keeps the mass exactly and makes Galerkin's
 * equations banded (see {@link WallSystem}). Because the window moves with the wind, a pulse stands
 * still in it however strong the wind is. Time is the root of the lag, stepped with the three-stage
 * L-stable diagonally implicit Runge-Kutta method of order 3 (Alexander 1977). The
 * Legendre-Galerkin basis is that of Shen (1994).
 */
public final class WallSolver {
  private static final double DIAGONAL = 0.435866521508459;
  private static final double[] STAGE_TIMES = {DIAGONAL, (1 + DIAGONAL) / 2, 1};
  private static final double[][] STAGE_SHARES = {
    {}, {(1 - DIAGONAL) / 2}, {1.20849664917601, -0.644363170684469}
  };

  /** With steps of this factor in the lag, the third-order method errs by about 1e-4. */
  private static final double GROWTH = 1.18;

  /** The same for a pulse that runs onto a wall, which may move this share of its width. */
  private static final double WIDTHS_PER_STEP = 0.2;

  /** Ordinary problems take hundreds; this many suggest wrong units. */
  private static final int MOST_STEPS = 50_000;

  /** The most that the window may exceed the layer on a wall. A thinner layer is thickened. */
  private static final double THINNEST_LAYER = 2500;

  private final BackwardWalk walk;
  private final int modes;
  private final WallSystem system;
  private final double[][] state;
  private final double[][] base;
  private final double[][][] rates;
  private double lag;
  private double bottom;
  private double top;

  private WallSolver(BackwardWalk walk, int modes) {
    this.walk = walk;
    this.modes = modes;
    system = new WallSystem(modes);
    state = new double[CHANNELS][modes];
    base = new double[CHANNELS][modes];
    rates = new double[STAGE_TIMES.length][CHANNELS][modes];
  }

  /** The profiles at the lags from {@code contact}, the first at which a wall matters, on. */
  public static WallProfile[] solve(
      BackwardWalk walk, double[] lags, int contact, Monitor monitor) {
    WallSolver solver = new WallSolver(walk, modesFor(walk, lags, contact));
    solver.start(startingLag(walk, lags, contact));
    WallProfile[] profiles = new WallProfile[lags.length - contact];
    int steps = 0;
    for (int node = contact; node < lags.length; node++) {
      while (solver.lag < lags[node]) {
        monitor.checkCancelled();
        if (++steps > MOST_STEPS) {
          throw UnresolvedException.wind();
        }
        double limit = solver.lag + walk.timeToMove(solver.lag, 0, WIDTHS_PER_STEP);
        solver.stepTo(Math.min(lags[node], Math.min(limit, GROWTH * solver.lag)));
      }
      profiles[node - contact] = solver.profile();
    }
    return profiles;
  }

  /** Enough for a Gaussian, and for the layer that the wind presses against a wall. */
  private static int modesFor(BackwardWalk walk, double[] lags, int contact) {
    double thinness = 0;
    for (int node = contact; node < lags.length; node++) {
      double low = walk.bottom(lags[node], BackwardWalk.FAR);
      double high = walk.top(lags[node], BackwardWalk.FAR);
      thinness = Math.max(thinness, pressure(walk, lags[node], low, high) / walk.diffusivity());
    }
    return 4 * (int) (8 + 0.55 * Math.sqrt(Math.min(thinness, THINNEST_LAYER)));
  }

  /** The window's length times the speed towards a wall that the window touches. */
  private static double pressure(BackwardWalk walk, double lag, double low, double high) {
    double velocity = walk.velocity(lag);
    double gap = velocity < 0 ? low - walk.lower() : walk.upper() - high;
    return gap < 1e-9 * (high - low) ? Math.abs(velocity) * (high - low) : 0;
  }

  /** The last lag at which the Gaussian, with its mirror images, is still the solution. */
  private static double startingLag(BackwardWalk walk, double[] lags, int contact) {
    double early = 0;
    if (contact > 0) {
      early = lags[contact - 1];
    } else {
      double speed = Math.max(Math.abs(walk.speed()), Math.abs(walk.velocity(lags[0])));
      double spread = Math.min(0.05 * walk.length(), 1e-3 * walk.diffusivity() / speed);
      early = Math.min(lags[0], spread * spread / (2 * walk.diffusivity()));
    }
    double late = lags[contact];
    for (int halving = 0; halving < 40; halving++) {
      double middle = Math.sqrt(early) * Math.sqrt(late);
      if (walk.touchesWall(middle, BackwardWalk.FAR)) {
        late = middle;
      } else {
        early = middle;
      }
    }
    return early;
  }

  private void start(double first) {
    lag = first;
    bottom = walk.bottom(lag, BackwardWalk.FAR);
    top = walk.top(lag, BackwardWalk.FAR);
    double spread = walk.spread(lag);
    double centre = walk.centre(lag);
    double[] images = {centre, 2 * walk.lower() - centre, 2 * walk.upper() - centre};
    double half = 0.5 * (top - bottom);
    GaussRule rule = GaussRule.legendre(modes + 8);
    for (int point = 0; point < rule.nodes.length; point++) {
      double z = rule.nodes[point];
      double density = 0;
      double byPlace = 0;
      for (int image = 0; image < images.length; image++) {
        double deviations = (bottom - images[image] + half * (1 + z)) / spread;
        double bell = NegativeExp.exp(0.5 * deviations * deviations);
        density += bell;
        byPlace += (image == 0 ? bell : -bell) * deviations / spread;
      }
      double weight = -0.5 * half * rule.weights[point] / (spread * Math.sqrt(2 * Math.PI));
      double before = 1;
      double value = z;
      for (int mode = 0; mode < modes; mode++) {
        state[0][mode] += weight * density * value;
        state[1][mode] += weight * byPlace * value;
        double next = WallProfile.nextLegendre(mode + 1, z, value, before);
        before = value;
        value = next;
      }
    }
    for (int mode = 0; mode < modes; mode++) {
      state[2][mode] = -walk.acceleration() * lag * state[1][mode];
    }
  }

  private void stepTo(double next) {
    double root = Math.sqrt(lag);
    double step = (next - lag) / (Math.sqrt(next) + root);
    double nextBottom = walk.bottom(next, BackwardWalk.FAR);
    double nextTop = walk.top(next, BackwardWalk.FAR);
    if (!(nextTop > nextBottom)) {
      throw UnresolvedException.wind();
    }
    // Everything below is per whole step, so that a very short step divides by nothing small.
    double shift = 0.5 * (nextTop - top + nextBottom - bottom);
    double stretch = 0.5 * (nextTop - top - (nextBottom - bottom));
    for (int stage = 0; stage < STAGE_TIMES.length; stage++) {
      double part = STAGE_TIMES[stage];
      double now = root + part * step;
      double low = bottom + part * (nextBottom - bottom);
      double high = top + part * (nextTop - top);
      double half = 0.5 * (high - low);
      double time = 2 * now * step;
      double diffusivity =
          Math.max(walk.diffusivity(), pressure(walk, now * now, low, high) / THINNEST_LAYER);
      system.factor(
          DIAGONAL * time * diffusivity / (half * half),
          DIAGONAL * (time * walk.velocity(now * now) - shift) / half,
          DIAGONAL * stretch / half);
      solveStage(stage, -DIAGONAL * time * walk.acceleration() / half);
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
      System.arraycopy(rates[2][channel], 0, state[channel], 0, modes);
    }
    lag = next;
    bottom = nextBottom;
    top = nextTop;
  }

  /** Leaves the stage's rate in {@link #rates}; for the last stage, the new state instead. */
  private void solveStage(int stage, double advectionByTime) {
    for (int channel = 0; channel < CHANNELS; channel++) {
      double[] sum = base[channel];
      System.arraycopy(state[channel], 0, sum, 0, modes);
      for (int earlier = 0; earlier < stage; earlier++) {
        double share = STAGE_SHARES[stage][earlier] / DIAGONAL;
        double[] rate = rates[earlier][channel];
        for (int mode = 0; mode < modes; mode++) {
          sum[mode] += share * rate[mode];
        }
      }
    }
    system.solve(base, advectionByTime, rates[stage]);
    for (int channel = 0; channel < CHANNELS && stage < 2; channel++) {
      double[] rate = rates[stage][channel];
      for (int mode = 0; mode < modes; mode++) {
        rate[mode] -= base[channel][mode];
      }
    }
  }

  private WallProfile profile() {
    double[][] series = new double[CHANNELS][modes + 1];
    series[0][0] = 1 / (top - bottom);
    double scale = -2 / (top - bottom);
    for (int channel = 0; channel < CHANNELS; channel++) {
      for (int mode = 0; mode < modes; mode++) {
        series[channel][mode + 1] = scale * (2 * mode + 3) * state[channel][mode];
      }
    }
    return new WallProfile(bottom, top, series);
  }
}
