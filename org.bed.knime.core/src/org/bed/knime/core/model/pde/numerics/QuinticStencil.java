package org.bed.knime.core.model.pde.numerics;

/**
 * Interpolation on a lattice from the six nearest points. It is the quintic that takes its slopes
 * and curvatures from five-point differences, so it has two continuous derivatives and is exact for
 * quartics.
 */
public final class QuinticStencil {
  public static final int COUNT = 6;

  /** How many of the points lie before the cell that holds the place. */
  public static final int BEFORE = 2;

  /** No index goes beyond this, so that sums of a few do not overflow. */
  public static final int FARTHEST = 1 << 28;

  /** For each point, 24 times its weight as a polynomial in the phase. */
  private static final double[][] POLYNOMIALS = {
    {0, 2, -1, -9, 13, -5},
    {0, -16, 16, 39, -64, 25},
    {24, 0, -30, -70, 126, -50},
    {0, 16, 16, 66, -124, 50},
    {0, -2, -1, -33, 61, -25},
    {0, 0, 0, 7, -12, 5},
  };

  public final double[] weights = new double[COUNT];

  /** The derivatives of the weights by the place, in lattice units. */
  public final double[] slopes = new double[COUNT];

  /** Sets the weights for a place in lattice units, and returns the first point's index. */
  public int moveTo(double place) {
    double cell = Math.floor(place);
    double phase = place - cell;
    for (int tap = 0; tap < COUNT; tap++) {
      double[] polynomial = POLYNOMIALS[tap];
      double value = 0;
      double slope = 0;
      for (int power = COUNT - 1; power >= 0; power--) {
        slope = slope * phase + value;
        value = value * phase + polynomial[power];
      }
      weights[tap] = value * (1.0 / 24);
      slopes[tap] = slope * (1.0 / 24);
    }
    return (int) Math.max(-FARTHEST, Math.min(FARTHEST, cell)) - BEFORE;
  }
}
