package org.bed.knime.core.model.pde.source;

import org.bed.knime.core.model.pde.adjoint.AxisDensity;
import org.bed.knime.core.model.pde.adjoint.Propagator;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.bed.knime.core.model.pde.wall.BackwardWalk;

/**
 * Bounds how much the walls of one axis change what a sensor reads from a source. That takes a walk
 * from the sensor to a wall and on to the source, whose chance has a Gaussian bound.
 */
final class WallEffectBound {
  /** Narrow enough that a slice's bound is about that of any source in it. */
  private static final int SLICES = 32;

  private final GaussianMixture mixture;
  private final BackwardWalk upright;
  private final BackwardWalk mirrored;
  private final double time;
  private final double variance;
  private final double[] shares;

  /** By slice, once asked for. Threads that race write the same number. */
  private final float[] bySlice = new float[SLICES];

  WallEffectBound(Propagator propagator, AxisDensity axis, GaussianMixture mixture) {
    this.mixture = mixture;
    upright = axis.walk;
    mirrored = upright.mirrored();
    time = propagator.lags[propagator.last()];
    variance = 2 * upright.diffusivity() * time;
    shares = new double[axis.contact > propagator.last() ? 0 : mixture.size()];
    double duration = propagator.duration();
    for (int term = 0; term < shares.length; term++) {
      double dilution = Math.sqrt(mixture.variances[term] / (mixture.variances[term] + variance));
      shares[term] = Math.abs(mixture.heights[term]) * dilution * duration;
    }
  }

  double effect(double source) {
    return shares.length == 0
        ? 0
        : lowerWallEffect(upright, source) + lowerWallEffect(mirrored, -source);
  }

  /** At least the {@link #effect}, and remembered for each slice between the walls. */
  double mostNear(double source) {
    double width = (-mirrored.lower() - upright.lower()) / SLICES;
    int slice = (int) Math.floor((source - upright.lower()) / width);
    if (shares.length == 0 || slice < 0 || slice >= SLICES) {
      return effect(source);
    }
    if (bySlice[slice] == 0) {
      double from = upright.lower() + slice * width;
      double most = lowerWallEffect(upright, from) + lowerWallEffect(mirrored, -from - width);
      bySlice[slice] = Math.nextUp((float) most);
    }
    return bySlice[slice];
  }

  private double lowerWallEffect(BackwardWalk walk, double source) {
    double descent = walk.descent(time);
    double ascent = Math.max(0, walk.centre(time) - walk.start() + descent);
    double there = Math.max(0, walk.start() - walk.lower() - descent);
    double back = Math.max(0, source - walk.lower());
    double both = there + Math.max(0, back - ascent);
    // A wind that always blows the walk towards the wall keeps it in a layer there.
    double steady = -Math.max(walk.speed(), walk.velocity(time));
    double steepness = Math.max(0, steady) / walk.diffusivity();
    double reaching = 0.5 * there * there / variance;
    double effect = 0;
    for (int term = shares.length - 1; term >= 0; term--) {
      double own = mixture.variances[term];
      double exponent = 0.5 * both * both / (variance + own);
      if (steepness > 0) {
        double climb = Math.min(back, steepness * own);
        double layer = steepness * (back - climb) + 0.5 * climb * climb / own;
        exponent = layer > exponent ? layer : exponent;
      }
      effect += shares[term] * NegativeExp.exp(reaching > exponent ? reaching : exponent);
    }
    // Only the last part of the time is long enough to reach a far wall.
    return effect / (1 + reaching);
  }
}
