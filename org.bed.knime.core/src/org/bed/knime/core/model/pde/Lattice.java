package org.bed.knime.core.model.pde;

/**
 * Where the network is sampled: at the origin plus whole multiples of a spacing, which is the
 * natural one times a power of two that suits the sensor.
 *
 * @param originX the left wall
 * @param originY the lower wall
 * @param natural the spacing that resolves the network of the settings
 */
record Lattice(double originX, double originY, double natural) {
  /** The spacing times the network's steepness, at which sums are good to a few parts in 10,000. */
  static final double STEEPNESS_PER_CELL = 0.27;

  /** Standard deviations of a walk that a kernel covers. */
  static final double COVERED = 3.9;

  private static final int FEWEST_CELLS_IN_DOMAIN = 40;
  private static final int FEWEST_CELLS = 80;
  private static final int MOST_CELLS = 400;
  private static final int FINEST_SHARE = 16;

  static Lattice of(Network network, Domain domain) {
    double coarsest = Math.min(domain.width(), domain.height()) / FEWEST_CELLS_IN_DOMAIN;
    double natural = Math.min(coarsest, STEEPNESS_PER_CELL / network.steepness());
    return new Lattice(domain.xMin(), domain.yMin(), natural);
  }

  /** The spacing for a sensor whose walks cover the given rectangle. */
  double spacing(Domain covered) {
    double extent = Math.max(covered.width(), covered.height());
    double farthest = Math.max(covered.xMax() - originX, covered.yMax() - originY);
    double spacing = natural;
    while (extent < FEWEST_CELLS * spacing && spacing * FINEST_SHARE > natural) {
      spacing /= 2;
    }
    while (extent > MOST_CELLS * spacing || 2 * farthest > Box.FARTHEST * spacing) {
      spacing *= 2;
    }
    return spacing;
  }

  /** The points that interpolation needs anywhere in a rectangle. */
  Box box(Domain covered, double spacing) {
    int firstX = (int) Math.floor((covered.xMin() - originX) / spacing) - Taps.BEFORE;
    int firstY = (int) Math.floor((covered.yMin() - originY) / spacing) - Taps.BEFORE;
    int lastX = (int) Math.floor((covered.xMax() - originX) / spacing) - Taps.BEFORE;
    int lastY = (int) Math.floor((covered.yMax() - originY) / spacing) - Taps.BEFORE;
    int margin = Thinning.REACH;
    int added = Taps.COUNT + 2 * margin;
    return new Box(
        firstX - margin, firstY - margin, lastX - firstX + added, lastY - firstY + added);
  }

  /** The rectangle that the walks back from a sensor stay within. */
  static Domain covered(Propagator propagator) {
    double[] x = range(propagator.x.drift, propagator.lags);
    double[] y = range(propagator.y.drift, propagator.lags);
    return new Domain(x[0], x[1], y[0], y[1]);
  }

  private static double[] range(Drift drift, double[] lags) {
    double low = drift.start();
    double high = low;
    for (double lag : lags) {
      low = Math.min(low, drift.bottom(lag, COVERED));
      high = Math.max(high, drift.top(lag, COVERED));
    }
    return new double[] {low, high};
  }
}
