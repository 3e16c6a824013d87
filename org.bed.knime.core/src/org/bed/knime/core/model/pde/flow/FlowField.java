package org.bed.knime.core.model.pde.flow;

import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.pde.equation.Domain;

/**
 * Steady velocities on a rectilinear grid, joined bilinearly. A point without a velocity makes an
 * obstacle of its cell, which reaches half way to its neighbours. The flow slips along an obstacle,
 * and its part towards one falls to 0 at the edge.
 */
public final class FlowField implements Flow {
  /** Beyond this many sds, a Gaussian holds 3e-7 of itself. */
  private static final double REACH = 5;

  private final FlowAxis xs;
  private final FlowAxis ys;
  private final double[][] alongX;
  private final double[][] alongY;

  /** The number of obstacles with lower indices along both axes. */
  private final int[][] obstaclesBelow;

  private final boolean obstructed;

  /** Takes over two or more rising places along each axis, and velocities by [x][y] or NaN. */
  public FlowField(double[] xs, double[] ys, double[][] alongX, double[][] alongY) {
    this.xs = new FlowAxis(xs);
    this.ys = new FlowAxis(ys);
    this.alongX = alongX;
    this.alongY = alongY;
    obstaclesBelow = new int[xs.length + 1][ys.length + 1];
    for (int i = 0; i < xs.length; i++) {
      int inLine = 0;
      for (int j = 0; j < ys.length; j++) {
        inLine += Double.isNaN(alongX[i][j]) ? 1 : 0;
        obstaclesBelow[i + 1][j + 1] = obstaclesBelow[i][j + 1] + inLine;
      }
    }
    obstructed = obstaclesBelow[xs.length][ys.length] > 0;
  }

  /** The rectangle that the points' cells fill. */
  public Domain extent() {
    return new Domain(xs.edge(0), xs.edge(xs.points.length), ys.edge(0), ys.edge(ys.points.length));
  }

  @Override
  public double spacing() {
    return Math.min(xs.meanSpacing(), ys.meanSpacing());
  }

  @Override
  public boolean hasObstacles() {
    return obstructed;
  }

  @Override
  public void velocity(double x, double y, double[] velocity) {
    int i = xs.interval(x);
    int j = ys.interval(y);
    double east = xs.share(i, x);
    double north = ys.share(j, y);
    velocity[0] =
        slipping(
            stopping(alongX[i][j], alongX[i + 1][j], east),
            stopping(alongX[i][j + 1], alongX[i + 1][j + 1], east),
            north);
    velocity[1] =
        slipping(
            stopping(alongY[i][j], alongY[i][j + 1], north),
            stopping(alongY[i + 1][j], alongY[i + 1][j + 1], north),
            east);
  }

  /** Along the component's own axis. NaN between two obstacles. */
  private static double stopping(double first, double second, double share) {
    if (Double.isNaN(first)) {
      return second * Math.max(0, 2 * share - 1);
    }
    return Double.isNaN(second)
        ? first * Math.max(0, 1 - 2 * share)
        : first + share * (second - first);
  }

  private static double slipping(double first, double second, double share) {
    if (Double.isNaN(first)) {
      return Double.isNaN(second) ? 0 : second;
    }
    return Double.isNaN(second) ? first : first + share * (second - first);
  }

  @Override
  public boolean isClear(double x, double y, double otherX, double otherY) {
    if (!obstructed) {
      return true;
    }
    int[] left = obstaclesBelow[xs.cell(Math.min(x, otherX))];
    int[] right = obstaclesBelow[xs.cell(Math.max(x, otherX)) + 1];
    int bottom = ys.cell(Math.min(y, otherY));
    int top = ys.cell(Math.max(y, otherY)) + 1;
    return right[top] - right[bottom] == left[top] - left[bottom];
  }

  @Override
  public double blockedShare(double x, double y, double sd) {
    double blocked = 0;
    for (int i = xs.cell(x - REACH * sd); obstructed && i <= xs.cell(x + REACH * sd); i++) {
      for (int j = ys.cell(y - REACH * sd); j <= ys.cell(y + REACH * sd); j++) {
        if (Double.isNaN(alongX[i][j])) {
          blocked += shareOfCell(xs, i, x, sd) * shareOfCell(ys, j, y, sd);
        }
      }
    }
    return blocked;
  }

  private static double shareOfCell(FlowAxis axis, int cell, double centre, double sd) {
    return StandardNormal.below((axis.edge(cell + 1) - centre) / sd)
        - StandardNormal.below((axis.edge(cell) - centre) / sd);
  }

  /**
   * What the flow makes or loses: the sum of |outflow − inflow| over blocks of cells, as a share of
   * what passes through the whole field. Blocks hide the errors of interpolation round a well.
   *
   * @return the share that appears, then the share that vanishes
   */
  public double[] imbalance(int blocks) {
    int countX = xs.points.length;
    int countY = ys.points.length;
    double[][] net = new double[blocks][blocks];
    double entering = 0;
    double leaving = 0;
    double[] velocity = new double[2];
    for (int i = 0; i < countX; i++) {
      for (int j = 0; j < countY; j++) {
        for (int side = 0; side < 4 && !Double.isNaN(alongX[i][j]); side++) {
          double out = outflow(i, j, side, velocity);
          net[i * blocks / countX][j * blocks / countY] += out;
          if (side < 2 ? i == side * (countX - 1) : j == (side - 2) * (countY - 1)) {
            entering += Math.max(0, -out);
            leaving += Math.max(0, out);
          }
        }
      }
    }
    double made = 0;
    double lost = 0;
    for (double[] line : net) {
      for (double out : line) {
        made += Math.max(0, out);
        lost += Math.max(0, -out);
      }
    }
    double through = Math.max(Math.max(entering + made, leaving + lost), crossing());
    return through > 0 ? new double[] {made / through, lost / through} : new double[2];
  }

  /** Through the left, right, lower or upper side of an open cell. */
  private double outflow(int i, int j, int side, double[] velocity) {
    int far = side % 2;
    if (side < 2) {
      velocity(xs.edge(i + far), ys.points[j], velocity);
      return (2 * far - 1) * velocity[0] * (ys.edge(j + 1) - ys.edge(j));
    }
    velocity(xs.points[i], ys.edge(j + far), velocity);
    return (2 * far - 1) * velocity[1] * (xs.edge(i + 1) - xs.edge(i));
  }

  /** The mean flow across a line through the field, which a closed circulation has too. */
  private double crossing() {
    Domain all = extent();
    double sum = 0;
    for (int i = 0; i < xs.points.length; i++) {
      for (int j = 0; j < ys.points.length; j++) {
        if (!Double.isNaN(alongX[i][j])) {
          double area = (xs.edge(i + 1) - xs.edge(i)) * (ys.edge(j + 1) - ys.edge(j));
          sum += area * Math.hypot(alongX[i][j] / all.width(), alongY[i][j] / all.height());
        }
      }
    }
    return sum;
  }
}
