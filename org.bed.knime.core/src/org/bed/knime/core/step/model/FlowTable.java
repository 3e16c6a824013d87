package org.bed.knime.core.step.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.pde.flow.FlowField;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/** Reads the table {@code flow}, whose rows may come in any order. */
final class FlowTable {
  static final SiteTable TABLE =
      new SiteTable(
          Port.of(
                  "flow",
                  "A steady flow in place of the wind: the columns x, y, flow_x and flow_y, with a"
                      + " row for every point of a rectilinear grid. An empty velocity is an"
                      + " obstacle.")
              .asOptional(),
          List.of("x", "y", "flow_x", "flow_y"),
          List.of());

  /** MODFLOW writes 1e30 or −1e30 for an inactive or dry cell. */
  private static final double INACTIVE = 1e29;

  /** Coordinates that differ by less than this share of their range differ by rounding. */
  private static final double ROUNDING = 1e-6;

  /** The blocks along each side over which the flow's balance is taken. */
  private static final int BLOCKS = 8;

  /** Interpolation alone leaves a few percent in a flow that is rough from point to point. */
  private static final double MUCH = 0.2;

  private FlowTable() {}

  /** The flow that the settings hold, if any. */
  static Optional<FlowField> of(Settings settings) {
    return TABLE.load(settings).map(FlowTable::read);
  }

  private static FlowField read(Table table) {
    double[] x = table.numbers("x");
    double[] y = table.numbers("y");
    double[] flowX = table.optionalNumbers("flow_x");
    double[] flowY = table.optionalNumbers("flow_y");
    double[] xs = distinct(x, "x");
    double[] ys = distinct(y, "y");
    long[] points = new long[x.length];
    Arrays.setAll(points, row -> (long) index(xs, x[row]) * ys.length + index(ys, y[row]));
    requireWhole(table, points, xs, ys);
    double[][] alongX = new double[xs.length][ys.length];
    double[][] alongY = new double[xs.length][ys.length];
    boolean anyOpen = false;
    for (int row = 0; row < x.length; row++) {
      boolean open = Math.abs(flowX[row]) < INACTIVE;
      if (open != (Math.abs(flowY[row]) < INACTIVE)) {
        throw new BadInputException(
            table.place(row),
            (open ? "flow_y" : "flow_x")
                + " is missing, but the other velocity is not. Fill it in, or empty both for an"
                + " obstacle.");
      }
      anyOpen |= open;
      int i = (int) (points[row] / ys.length);
      int j = (int) (points[row] % ys.length);
      alongX[i][j] = open ? flowX[row] : Double.NaN;
      alongY[i][j] = open ? flowY[row] : Double.NaN;
    }
    if (!anyOpen) {
      throw new BadInputException(
          table.name(), "no row has a velocity, so all is obstacle. Fill in flow_x and flow_y.");
    }
    return new FlowField(xs, ys, alongX, alongY);
  }

  private static double[] distinct(double[] values, String name) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double rounding = ROUNDING * (sorted[sorted.length - 1] - sorted[0]);
    int count = 1;
    for (double value : sorted) {
      if (value > sorted[count - 1] + rounding) {
        sorted[count++] = value;
      }
    }
    if (count < 2) {
      throw new BadInputException(
          TABLE.port().name(),
          "all rows have the same " + name + ". The grid needs two values or more of x and of y.");
    }
    return Arrays.copyOf(sorted, count);
  }

  /** The last of the distinct values that is not above this one. */
  private static int index(double[] distinct, double value) {
    int found = Arrays.binarySearch(distinct, value);
    return found >= 0 ? found : -found - 2;
  }

  private static void requireWhole(Table table, long[] points, double[] xs, double[] ys) {
    long[] sorted = points.clone();
    Arrays.sort(sorted);
    for (int at = 1; at < sorted.length; at++) {
      if (sorted[at] == sorted[at - 1]) {
        throw new BadInputException(
            table.place(lastRow(points, sorted[at])),
            "an earlier row has the same x and y. Keep one row for each point: one layer, at one"
                + " time.");
      }
    }
    int hole = 0;
    while (hole < sorted.length && sorted[hole] == hole) {
      hole++;
    }
    long all = (long) xs.length * ys.length;
    if (hole < all) {
      throw new BadInputException(
          table.place(lastRow(points, sorted[Math.min(hole, sorted.length - 1)])),
          String.format(
              "the grid has a hole near this row: nothing is given for x = %s, y = %s (%d of %d ×"
                  + " %d points are missing). Give every x with every y, along the axes, and leave"
                  + " the velocity empty in an obstacle or an inactive cell.",
              Numbers.exact(xs[hole / ys.length]),
              Numbers.exact(ys[hole % ys.length]),
              all - points.length,
              xs.length,
              ys.length));
    }
  }

  private static int lastRow(long[] points, long point) {
    int row = points.length - 1;
    while (points[row] != point) {
      row--;
    }
    return row;
  }

  /** Warns of a flow that comes from nowhere, or goes nowhere. */
  static void warnOfImbalance(FlowField flow, Monitor monitor) {
    double[] shares = flow.imbalance(BLOCKS);
    if (Math.max(shares[0], shares[1]) > MUCH) {
      monitor.warn(
          String.format(
              "flow: about %d%% of what flows through the field appears inside it, and %d%%"
                  + " vanishes. The model takes both to happen at the local concentration, which"
                  + " makes or loses mass. That is right for a pumping well, but not for clean"
                  + " recharge or a layer of uneven thickness. If there are none, check the signs"
                  + " and the order of flow_x and flow_y.",
              Math.round(100 * shares[0]), Math.round(100 * shares[1])));
    }
  }
}
