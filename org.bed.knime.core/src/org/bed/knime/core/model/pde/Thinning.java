package org.bed.knime.core.model.pde;

/**
 * Moves a kernel's weight onto every second, and then every fourth, lattice point wherever the
 * kernel is small and the source, near which the network is sharp, is far. The sum then sees the
 * network's cubic interpolant there, and needs about a fifth of the points.
 */
final class Thinning {
  /** The farthest that weight moves, in cells. A box must have a margin this wide. */
  static final int REACH = 9;

  /** For each pass, the distance from the source, in cells, up to which nothing moves. */
  private static final double[] NEAR_SOURCE = {12, 24};

  /** For each pass, the share of the whole kernel per cell from which nothing moves. */
  private static final double[] HEAVY = {1.5e-3, 6e-5};

  private static final int[] NEIGHBOURS = {-3, -1, 1, 3};
  private static final float[] SHARES = {-1f / 16, 9f / 16, 9f / 16, -1f / 16};

  private Thinning() {}

  /** Thins {@code dense[channel][x][y]} in place; {@code total} is the sum of channel 0. */
  static void apply(float[][][] dense, Box box, double total) {
    float[][][] moving = new float[NEAR_SOURCE.length][][];
    for (int pass = 0; pass < moving.length; pass++) {
      moving[pass] = movingShares(dense[0], box, pass, total);
    }
    float[][] moved = new float[box.countX()][box.countY()];
    for (float[][] channel : dense) {
      for (int pass = 0; pass < moving.length; pass++) {
        thin(channel, moving[pass], moved, box, 1 << pass);
      }
    }
  }

  /** From 0 to 1 without a jump, so that predictions stay smooth as the sensor moves. */
  private static float[][] movingShares(float[][] values, Box box, int pass, double total) {
    float[][] shares = new float[box.countX()][box.countY()];
    double perWeight = 3 / (HEAVY[pass] * total);
    double perSquare = 2 / (NEAR_SOURCE[pass] * NEAR_SOURCE[pass]);
    int stride = 1 << pass;
    for (int row = start(box.firstX(), stride); row < box.countX(); row += stride) {
      double x = box.firstX() + row;
      for (int column = start(box.firstY(), stride); column < box.countY(); column += stride) {
        double y = box.firstY() + column;
        double light = 3 - Math.abs(values[row][column]) * perWeight;
        double far = (x * x + y * y) * perSquare - 2;
        double share = light < far ? light : far;
        shares[row][column] = share >= 1 ? 1 : share > 0 ? (float) share : 0;
      }
    }
    return shares;
  }

  private static void thin(float[][] values, float[][] shares, float[][] moved, Box box, int step) {
    int firstRow = start(box.firstX(), step);
    for (int row = firstRow; row < box.countX(); row += step) {
      FloatLoops.multiply(moved[row], values[row], shares[row]);
      FloatLoops.addMultiple(values[row], -1, moved[row]);
    }
    int firstOdd = firstOdd(box.firstX(), step);
    for (int row = firstOdd; row < box.countX() - 3 * step; row += 2 * step) {
      for (int tap = 0; tap < SHARES.length; tap++) {
        int target = row + step * NEIGHBOURS[tap];
        FloatLoops.addMultiple(moved[target], SHARES[tap], moved[row]);
      }
    }
    for (int row = start(box.firstX(), 2 * step); row < box.countX(); row += 2 * step) {
      thinAlongRow(moved[row], values[row], box.firstY(), step);
    }
  }

  private static void thinAlongRow(float[] moved, float[] values, int first, int step) {
    for (int column = start(first, 2 * step); column < values.length; column += 2 * step) {
      values[column] += moved[column];
    }
    for (int column = firstOdd(first, step); column < values.length - 3 * step; column += 2 * step) {
      for (int tap = 0; tap < SHARES.length; tap++) {
        values[column + step * NEIGHBOURS[tap]] +=
            SHARES[tap] * moved[column];
      }
    }
  }

  /** The first position between two of the coarser lattice that has all its neighbours. */
  private static int firstOdd(int first, int step) {
    return 3 * step + start(first, 2 * step);
  }

  /** The first position in a box whose lattice index is a multiple of the stride. */
  private static int start(int first, int stride) {
    return Math.floorMod(-first, stride);
  }
}
