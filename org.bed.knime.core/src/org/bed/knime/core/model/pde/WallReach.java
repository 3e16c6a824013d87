package org.bed.knime.core.model.pde;

/**
 * Tells whether the walls of one axis change what a sensor reads from a source. That takes a walk
 * from the sensor to a wall and on to the source, whose chance has a Gaussian bound.
 */
final class WallReach {
  /** A wall is ignored below this share of what a sensor on the source would read. */
  private static final double NEGLIGIBLE = 1e-5;

  private final Mixture mixture;
  private final Drift drift;
  private final Drift mirrored;
  private final double time;
  private final double variance;
  private final double[] shares;

  WallReach(Propagator propagator, Axis axis, Mixture mixture) {
    this.mixture = mixture;
    drift = axis.drift;
    mirrored = drift.mirrored();
    time = propagator.lags[propagator.last()];
    variance = 2 * drift.diffusivity() * time;
    shares = new double[axis.contact > propagator.last() ? 0 : mixture.size()];
    double duration = 0;
    double onSource = 0;
    for (int node = 0; node < propagator.last() && shares.length > 0; node++) {
      double lag = propagator.lags[node];
      double carriedX = propagator.x.drift.centre(lag) - propagator.x.drift.start();
      double carriedY = propagator.y.drift.centre(lag) - propagator.y.drift.start();
      double blur = 2 * drift.diffusivity() * lag + carriedX * carriedX + carriedY * carriedY;
      duration += propagator.weights[node];
      for (int term = 0; term < shares.length; term++) {
        double own = mixture.variances[term];
        onSource += propagator.weights[node] * mixture.heights[term] * own / (own + blur);
      }
    }
    for (int term = 0; term < shares.length; term++) {
      double dilution = Math.sqrt(mixture.variances[term] / (mixture.variances[term] + variance));
      shares[term] = Math.abs(mixture.heights[term]) * dilution * duration / onSource;
    }
  }

  boolean matters(double source) {
    return shares.length > 0
        && lowerWallEffect(drift, source) + lowerWallEffect(mirrored, -source) > NEGLIGIBLE;
  }

  private double lowerWallEffect(Drift walk, double source) {
    double descent = walk.descent(time);
    double ascent = Math.max(0, walk.centre(time) - walk.start() + descent);
    double there = Math.max(0, walk.start() - walk.lower() - descent);
    double back = Math.max(0, source - walk.lower());
    double both = there + Math.max(0, back - ascent);
    // A wind that always blows the walk towards the wall keeps it in a layer there.
    double steady = -Math.max(walk.speed(), walk.velocity(time));
    double steepness = Math.max(0, steady) / walk.diffusivity();
    double effect = 0;
    for (int term = 0; term < shares.length; term++) {
      double own = mixture.variances[term];
      double climb = Math.min(back, steepness * own);
      double layer = steepness * (back - climb) + 0.5 * climb * climb / own;
      double diffusive = 0.5 * Math.max(there * there / variance, both * both / (variance + own));
      effect += shares[term] * Bell.exp(Math.max(layer, diffusive));
    }
    return effect;
  }
}
