package org.bed.knime.core.model.pde.wall;

/**
 * One implicit stage of F' = diffusion·F_zz − (advection − dilation·z)·F_z in the basis P_k −
 * P_k+2, in which every matrix has at most five diagonals. Advection is skew-symmetric there, so
 * elimination needs no pivoting.
 */
final class WallSystem {
  /** 2/(2k + 1), the squared norm of P_k. */
  private static final double[] NORMS = new double[WallProfile.MOST_MODES + 3];

  static {
    for (int degree = 0; degree < NORMS.length; degree++) {
      NORMS[degree] = 2.0 / (2 * degree + 1);
    }
  }

  private final int size;
  private final double[] farBelow;
  private final double[] below;
  private final double[] inversePivot;
  private final double[] above;
  private final double[] farAbove;
  private double advection;
  private double dilation;

  WallSystem(int size) {
    this.size = size;
    farBelow = new double[size];
    below = new double[size];
    inversePivot = new double[size];
    above = new double[size];
    farAbove = new double[size];
  }

  /** Factors the stage's matrix. Each coefficient includes the stage's length of time. */
  void factor(double diffusion, double advection, double dilation) {
    this.advection = advection;
    this.dilation = dilation;
    for (int row = 0; row < size; row++) {
      double own = NORMS[row];
      double next = NORMS[row + 2];
      double left = -2 * advection;
      double middle =
          own + next + diffusion * (4 * row + 6) + dilation * ((row + 1) * own - (row + 2) * next);
      double right = 2 * advection;
      if (row >= 2) {
        farBelow[row] = (dilation * row - 1) * own * inversePivot[row - 2];
        left -= farBelow[row] * above[row - 2];
        middle -= farBelow[row] * farAbove[row - 2];
      }
      if (row >= 1) {
        below[row] = left * inversePivot[row - 1];
        middle -= below[row] * above[row - 1];
        right -= below[row] * farAbove[row - 1];
      }
      inversePivot[row] = 1 / middle;
      above[row] = right;
      farAbove[row] = -(1 + dilation * (row + 3)) * next;
    }
  }

  /**
   * Advances the three channels. The first carries the mass, and so feels the fixed part (1 + z)/2
   * of F. The third is driven by the first, since the time of measuring changes the advection.
   */
  void solve(double[][] base, double advectionByTime, double[][] result) {
    for (int channel = 0; channel < 2; channel++) {
      multiplyByMass(base[channel], result[channel]);
    }
    double[] density = result[0];
    density[0] -= advection;
    density[1] += dilation / 3;
    substitute(density);
    substitute(result[1]);
    if (advectionByTime != 0) {
      double[] byTime = result[2];
      multiplyByMass(base[2], byTime);
      byTime[0] -= advectionByTime;
      for (int row = 1; row < size; row++) {
        byTime[row] += 2 * advectionByTime * density[row - 1];
        byTime[row - 1] -= 2 * advectionByTime * density[row];
      }
      substitute(byTime);
    }
  }

  private void multiplyByMass(double[] vector, double[] product) {
    for (int row = 0; row < size; row++) {
      double before = row >= 2 ? vector[row - 2] : 0;
      double after = row + 2 < size ? vector[row + 2] : 0;
      product[row] = NORMS[row] * (vector[row] - before) + NORMS[row + 2] * (vector[row] - after);
    }
  }

  private void substitute(double[] vector) {
    double near = 0;
    double far = 0;
    for (int row = 0; row < size; row++) {
      double value = vector[row] - farBelow[row] * far - below[row] * near;
      vector[row] = value;
      far = near;
      near = value;
    }
    near = 0;
    far = 0;
    for (int row = size - 1; row >= 0; row--) {
      double value = (vector[row] - farAbove[row] * far - above[row] * near) * inversePivot[row];
      vector[row] = value;
      far = near;
      near = value;
    }
  }
}
