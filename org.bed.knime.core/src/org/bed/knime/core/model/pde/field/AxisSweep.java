package org.bed.knime.core.model.pde.field;

/** Carries and diffuses a field across its rows, which are equal cells between two walls. */
final class AxisSweep {
  /** Makes two implicit solves second order in time and free of ringing (Alexander 1977). */
  private static final double STAGE = 1 - Math.sqrt(0.5);

  private final double cell;
  private final double[] inversePivots;
  private double[][] rows;
  private double[][] spare;

  AxisSweep(int count, int length, double cell) {
    this.cell = cell;
    inversePivots = new double[count];
    rows = new double[count][length];
    spare = new double[count][length];
  }

  /** The field. Each step may replace the arrays. */
  double[][] rows() {
    return rows;
  }

  /** Takes the field from the sweep along the other axis. */
  void takeFrom(AxisSweep other) {
    for (int row = 0; row < rows.length; row++) {
      double[] target = rows[row];
      for (int column = 0; column < target.length; column++) {
        target[column] = other.rows[column][row];
      }
    }
  }

  /**
   * One step, given the wind and the diffusivity times its duration. Central differences take as
   * much of the wind as they can without oscillating, and the rest moves the field bodily, before
   * or after them.
   */
  void advance(double distance, double area, boolean carryFirst) {
    double most = 2 * area / cell;
    // In a wind far too strong for them, they would only add their own error.
    double central = Math.abs(distance) <= most ? distance : most * most / distance;
    if (carryFirst) {
      carry(distance - central);
    }
    double diffusive = STAGE * area / (cell * cell);
    double advective = STAGE * central / (2 * cell);
    spread(diffusive + advective, diffusive - advective);
    if (!carryFirst) {
      carry(distance - central);
    }
  }

  /**
   * Moves the field by a distance, in the quasi-monotone semi-Lagrangian way of Bermejo and
   * Staniforth (1992). Cubic interpolation is kept between the two nearest values unless all four
   * bend the same way, so that no front overshoots. Beyond a wall the field continues unchanged, as
   * its zero derivative there demands.
   */
  private void carry(double distance) {
    if (distance == 0) {
      return;
    }
    double shift = Math.max(-rows.length - 2, Math.min(rows.length + 2, -distance / cell));
    int whole = (int) Math.floor(shift);
    for (int row = 0; row < rows.length; row++) {
      interpolate(row + whole, shift - whole, spare[row]);
    }
    double[][] before = rows;
    rows = spare;
    spare = before;
  }

  private void interpolate(int row, double phase, double[] result) {
    double[] first = clamped(row - 1);
    double[] second = clamped(row);
    double[] third = clamped(row + 1);
    double[] fourth = clamped(row + 2);
    double early = phase * (phase - 1) * (2 - phase) / 6;
    double late = phase * (phase - 1) * (1 + phase) / 6;
    for (int column = 0; column < result.length; column++) {
      double left = second[column];
      double right = third[column];
      double bendLeft = first[column] - 2 * left + right;
      double bendRight = left - 2 * right + fourth[column];
      double cubic = left + phase * (right - left) + early * bendLeft + late * bendRight;
      double low = left < right ? left : right;
      double high = left < right ? right : left;
      boolean peak = bendLeft < 0 && bendRight < 0;
      result[column] = cubic < low ? low : cubic > high && !peak ? high : cubic;
    }
  }

  private double[] clamped(int row) {
    return rows[Math.max(0, Math.min(rows.length - 1, row))];
  }

  /** Two implicit stages of central differences, given the couplings to the two neighbours. */
  private void spread(double toPrevious, double toNext) {
    // The pivot less the coupling to the next row, which stays exact however long the step is.
    double excess = 1;
    for (int row = 0; row < rows.length; row++) {
      inversePivots[row] = 1 / (row < rows.length - 1 ? excess + toNext : excess);
      excess = 1 + toPrevious * excess * inversePivots[row];
    }
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, spare[row], 0, rows[row].length);
    }
    solve(spare, toPrevious, toNext);
    double share = (1 - STAGE) / STAGE;
    for (int row = 0; row < rows.length; row++) {
      mix(rows[row], 1 - share, spare[row], share);
    }
    solve(rows, toPrevious, toNext);
  }

  private void solve(double[][] field, double toPrevious, double toNext) {
    int last = field.length - 1;
    for (int row = 1; row <= last; row++) {
      mix(field[row], 1, field[row - 1], toPrevious * inversePivots[row - 1]);
    }
    mix(field[last], inversePivots[last], field[last], 0);
    for (int row = last - 1; row >= 0; row--) {
      mix(field[row], inversePivots[row], field[row + 1], toNext * inversePivots[row]);
    }
  }

  /** target = own·target + share·other. */
  static void mix(double[] target, double own, double[] other, double share) {
    for (int index = 0; index < target.length; index++) {
      target[index] = own * target[index] + share * other[index];
    }
  }
}
