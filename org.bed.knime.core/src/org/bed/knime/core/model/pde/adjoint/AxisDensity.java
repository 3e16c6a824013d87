package org.bed.knime.core.model.pde.adjoint;

import org.bed.knime.core.model.pde.wall.BackwardWalk;
import org.bed.knime.core.model.pde.wall.WallProfile;
import org.bed.knime.core.model.pde.wall.WallSolver;
import org.bed.knime.core.run.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The density of the walk back along one axis, at each lag of a propagator. It is a Gaussian until
 * the walk can meet a wall; the rest is solved for when it is first needed.
 */
public final class AxisDensity {
  public final BackwardWalk walk;

  /** The first node at which a wall matters, or the number of nodes if none ever does. */
  public final int contact;

  public final double[] lags;
  private volatile WallProfile @Nullable [] walled;

  AxisDensity(BackwardWalk walk, double[] lags) {
    this.walk = walk;
    this.lags = lags;
    contact = contact(BackwardWalk.FAR);
  }

  /** The first node at which a wall is within this many standard deviations of the free walk. */
  public int contact(double deviations) {
    int node = 0;
    while (node < lags.length && !(lags[node] > 0 && walk.touchesWall(lags[node], deviations))) {
      node++;
    }
    return node;
  }

  /** The density at a node from {@link #contact} on. */
  public WallProfile walled(int node, Monitor monitor) {
    monitor.checkCancelled();
    WallProfile[] profiles = walled;
    if (profiles == null) {
      // Two threads may both get here; they find the same profiles.
      profiles = WallSolver.solve(walk, lags, contact, monitor);
      walled = profiles;
    }
    return profiles[node - contact];
  }

  /** The derivative of the free walk's centre by the time of measuring. */
  public double centreByTime(int node) {
    return -walk.acceleration() * lags[node];
  }

  /** Roughly the memory that this axis can come to need. */
  public long bytes() {
    return 3000L * (lags.length - contact);
  }
}
