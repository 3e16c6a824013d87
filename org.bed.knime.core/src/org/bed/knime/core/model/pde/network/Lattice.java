package org.bed.knime.core.model.pde.network;

import org.bed.knime.core.model.pde.adjoint.Propagator;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.numerics.QuinticStencil;
import org.bed.knime.core.model.pde.wall.BackwardWalk;

/**
 * Where the network is sampled: at the origin plus whole multiples of a spacing, which is the
 * natural one times a power of two that suits the sensor.
 *
 * @param originX the left wall
 * @param originY the lower wall
 * @param natural the spacing that resolves the network of the settings
 * @param coarseness how many times wider the cells are than the network needs for full accuracy
 */
public record Lattice(double originX, double originY, double natural, int coarseness) {
  /** The spacing times the network's steepness, at which sums are good to a few parts in 10,000. */
  static final double STEEPNESS_PER_CELL = 0.27;

  /** Standard deviations of a walk that a kernel covers. */
  static final double COVERED = 3.9;

  /** A nearly flat network still needs a lattice that can follow the walls. */
  private static final int FEWEST_CELLS_IN_DOMAIN = 40;

  /** A kernel with fewer cells along a side would consist mostly of its margins. */
  private static final int FEWEST_CELLS = 80;

  /** Keeps the four channels of a kernel below 3 MB while it is built. */
  private static final int MOST_CELLS = 400;

  /** At early times the kernel shrinks to a point, and the lattice must not follow it for ever. */
  private static final int FINEST_SHARE = 16;

  /** The lattice that resolves a network. */
  public static Lattice of(Network network, Domain domain, int coarseness) {
    double coarsest = Math.min(domain.width(), domain.height()) / FEWEST_CELLS_IN_DOMAIN;
    double natural = Math.min(coarsest, STEEPNESS_PER_CELL / network.steepness());
    return new Lattice(domain.xMin(), domain.yMin(), natural, coarseness);
  }

  /** The spacing for a sensor whose walks cover the given rectangle. */
  double spacing(Domain covered) {
    double extent = Math.max(covered.width(), covered.height());
    double farthest = Math.max(covered.xMax() - originX, covered.yMax() - originY);
    double spacing = natural;
    while (extent < FEWEST_CELLS * spacing && spacing * FINEST_SHARE > natural) {
      spacing /= 2;
    }
    spacing *= coarseness;
    while (extent > MOST_CELLS * spacing || 2 * farthest > QuinticStencil.FARTHEST * spacing) {
      spacing *= 2;
    }
    return spacing;
  }

  /** The points that interpolation needs anywhere in a rectangle. */
  LatticeBox box(Domain covered, double spacing) {
    int firstX = (int) Math.floor((covered.xMin() - originX) / spacing) - QuinticStencil.BEFORE;
    int firstY = (int) Math.floor((covered.yMin() - originY) / spacing) - QuinticStencil.BEFORE;
    int lastX = (int) Math.floor((covered.xMax() - originX) / spacing) - QuinticStencil.BEFORE;
    int lastY = (int) Math.floor((covered.yMax() - originY) / spacing) - QuinticStencil.BEFORE;
    int margin = KernelThinning.REACH;
    int added = QuinticStencil.COUNT + 2 * margin;
    return new LatticeBox(
        firstX - margin, firstY - margin, lastX - firstX + added, lastY - firstY + added);
  }

  /** The rectangle that the walks back from a sensor stay within. */
  static Domain covered(Propagator propagator) {
    double[] x = range(propagator.x.walk, propagator.lags);
    double[] y = range(propagator.y.walk, propagator.lags);
    return new Domain(x[0], x[1], y[0], y[1]);
  }

  private static double[] range(BackwardWalk walk, double[] lags) {
    double low = walk.start();
    double high = low;
    for (double lag : lags) {
      low = Math.min(low, walk.bottom(lag, COVERED));
      high = Math.max(high, walk.top(lag, COVERED));
    }
    return new double[] {low, high};
  }
}
