package org.bed.knime.core.model.pde.network;

/**
 * Moves a kernel's weight onto every second, and then every fourth, lattice point wherever the
 * kernel is small. The sum then sees the network's cubic interpolant there, and needs about a fifth
 * of the points. No point ends up with much weight, so none can do much harm where the network is
 * sharp.
 */
final class KernelThinning {
  /** The farthest that weight moves, in cells. A box must have a margin this wide. */
  static final int REACH = 9;

  /** How many cells apart the points are where all weight has moved. */
  static final int WIDEST_STRIDE = 4;

  /** For each pass, the share of the whole kernel per cell from which nothing moves. */
  private static final double[] HEAVY = {3e-4, 1e-5};

  private static final int[] NEIGHBOURS = {-3, -1, 1, 3};
  private static final float[] SHARES = {-1f / 16, 9f / 16, 9f / 16, -1f / 16};

  private KernelThinning() {}

  /** Thins {@code dense[channel][x][y]} in place; {@code total} is the sum of channel 0. */
  static void apply(float[][][] dense, LatticeBox box, double total) {
    float[][][] moving = new float[HEAVY.length][][];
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
  private static float[][] movingShares(float[][] values, LatticeBox box, int pass, double total) {
    float[][] shares = new float[box.countX()][box.countY()];
    double perWeight = 3 / (HEAVY[pass] * total);

    int stride = 1 << pass;
    for (int row = box.firstRow(stride); row < box.countX(); row += stride) {

      for (int column = box.firstColumn(stride); column < box.countY(); column += stride) {
        double share = 3 - Math.abs(values[row][column]) * perWeight;
        shares[row][column] = share >= 1 ? 1 : share > 0 ? (float) share : 0;
      }
    }
    return shares;
  }

  private static void thin(
      float[][] values, float[][] shares, float[][] moved, LatticeBox box, int step) {
    for (int row = box.firstRow(step); row < box.countX(); row += step) {
      FloatLoops.multiply(moved[row], values[row], shares[row]);
      FloatLoops.addMultiple(values[row], -1, moved[row]);
    }
    int firstEven = box.firstRow(2 * step);
    for (int row = firstEven + 3 * step; row < box.countX() - 3 * step; row += 2 * step) {
      for (int tap = 0; tap < SHARES.length; tap++) {
        int target = row + step * NEIGHBOURS[tap];
        FloatLoops.addMultiple(moved[target], SHARES[tap], moved[row]);
      }
    }
    for (int row = firstEven; row < box.countX(); row += 2 * step) {
      thinAlongRow(moved[row], values[row], box.firstColumn(2 * step), step);
    }
  }

  private static void thinAlongRow(float[] moved, float[] values, int firstEven, int step) {
    for (int column = firstEven; column < values.length; column += 2 * step) {
      values[column] += moved[column];
    }
    for (int column = firstEven + 3 * step; column < values.length - 3 * step; column += 2 * step) {
      for (int tap = 0; tap < SHARES.length; tap++) {
        values[column + step * NEIGHBOURS[tap]] += SHARES[tap] * moved[column];
      }
    }
  }
}
