package org.bed.knime.core.model.pde;

import org.bed.knime.core.run.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The density of the walk back along one axis, at each lag of a propagator. It is a Gaussian until
 * the walk can meet a wall; the rest is solved for when it is first needed.
 */
final class Axis {
  final Drift drift;

  /** The first node at which a wall matters, or the number of nodes if none ever does. */
  final int contact;

  final double[] lags;
  private volatile WallProfile @Nullable [] walled;

  Axis(Drift drift, double[] lags) {
    this.drift = drift;
    this.lags = lags;
    contact = contact(Drift.FAR);
  }

  /** The first node at which a wall is within this many standard deviations of the free walk. */
  int contact(double deviations) {
    int node = 0;
    while (node < lags.length && !(lags[node] > 0 && drift.touchesWall(lags[node], deviations))) {
      node++;
    }
    return node;
  }

  /** The density at a node from {@link #contact} on. */
  WallProfile walled(int node, Monitor monitor) {
    monitor.checkCancelled();
    WallProfile[] profiles = walled;
    if (profiles == null) {
      // Two threads may both get here; they find the same profiles.
      profiles = WallSolver.solve(drift, lags, contact, monitor);
      walled = profiles;
    }
    return profiles[node - contact];
  }

  /** The derivative of the free walk's centre by the time of measuring. */
  double centreByTime(int node) {
    return -drift.acceleration() * lags[node];
  }

  /** Roughly the memory that this axis can come to need. */
  long bytes() {
    return 3000L * (lags.length - contact);
  }
}
