package org.bed.knime.core.model.pde.grid;

import java.util.Arrays;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.bed.knime.core.model.pde.source.GaussianMixture;

/** What a sensor reads through a kernel from a source that is on between two lags. One thread's. */
public final class KernelReader {
  /** A Gaussian of this many cells' sd sums to the same wherever it lies, within 2e-4. */
  private static final double NARROWEST = 0.75;

  /** A Gaussian is followed for this many sds. */
  private static final double REACH = 5;

  private final WeightedSlabs kernel;
  private final double[] weights;
  private final double[] byTime;
  private final Bell alongX = new Bell();
  private final Bell alongY = new Bell();

  /** For one stretch of lags. */
  public KernelReader(WeightedSlabs kernel) {
    this.kernel = kernel;
    weights = kernel.weights;
    byTime = kernel.byTime;
  }

  /** Writes the reading of a source at a place, and its derivatives by x, y and t. */
  public void read(double x, double y, GaussianMixture source, double[] reading) {
    Arrays.fill(reading, 0);
    for (int term = 0; term < source.size(); term++) {
      double variance = source.variances[term];
      double mass = 2 * Math.PI * variance * source.heights[term];
      for (int first = 0, end; first < weights.length; first = end) {
        end = kernel.endOfMesh(first);
        addMesh(first, end, x, y, variance, mass, reading);
      }
    }
  }

  private void addMesh(
      int first, int end, double x, double y, double variance, double mass, double[] reading) {
    Mesh mesh = kernel.slabs.get(first).footprint().mesh;
    // The source is narrowed by the width with which the puff began.
    Mesh finest = kernel.slabs.get(0).footprint().mesh;
    double beganX = Puffs.FIRST_VARIANCE * finest.cellX() * finest.cellX();
    double beganY = Puffs.FIRST_VARIANCE * finest.cellY() * finest.cellY();
    alongX.moveTo(mesh.placeX(x), variance - beganX, mesh.cellX(), mesh.countX());
    alongY.moveTo(mesh.placeY(y), variance - beganY, mesh.cellY(), mesh.countY());
    double factor = Double.NaN;
    for (int at = first; at < end; at++) {
      GridKernel.Slab slab = kernel.slabs.get(at);
      Footprint cells = slab.footprint();
      if ((weights[at] == 0 && byTime[at] == 0)
          || alongX.to <= cells.firstLine
          || alongX.from >= cells.firstLine + cells.from.length
          || alongY.to <= cells.lowest
          || alongY.from >= cells.highest) {
        continue;
      }
      if (Double.isNaN(factor)) {
        alongX.fill();
        alongY.fill();
        factor = mass * restored(mesh, x, y, variance) / (mesh.cellX() * mesh.cellY());
      }
      for (int channel = 0; channel < (kernel.slopes ? slab.means().length : 1); channel++) {
        double sum = factor * dot(cells, slab.means()[channel]);
        reading[channel] += weights[at] * sum;
        reading[3] += channel == 0 ? byTime[at] * sum : 0;
      }
    }
  }

  private double dot(Footprint cells, float[] means) {
    double sum = 0;
    int end = Math.min(alongX.to, cells.firstLine + cells.from.length);
    for (int line = Math.max(alongX.from, cells.firstLine); line < end; line++) {
      int own = line - cells.firstLine;
      int top = Math.min(alongY.to, cells.to[own]);
      int offset = cells.offset[own];
      double inLine = 0;
      for (int cell = Math.max(alongY.from, cells.from[own]); cell < top; cell++) {
        inLine += alongY.values[cell - alongY.from] * means[offset + cell];
      }
      sum += alongX.values[line - alongX.from] * inLine;
    }
    return sum;
  }

  /** Makes up for what a widened source loses to walls and obstacles that the true one clears. */
  private double restored(Mesh mesh, double x, double y, double variance) {
    boolean walled = alongX.isCut() || alongY.isCut();
    if (!(alongX.widened || alongY.widened)
        || (!walled
            && kernel.flow.isClear(
                mesh.x(alongX.from), mesh.y(alongY.from), mesh.x(alongX.to), mesh.y(alongY.to)))) {
      return 1;
    }
    double open = 0;
    for (int line = alongX.from; line < alongX.to; line++) {
      for (int cell = alongY.from; cell < alongY.to; cell++) {
        if (kernel.flow.isClear(mesh.x(line), mesh.y(cell), mesh.x(line), mesh.y(cell))) {
          open += alongX.values[line - alongX.from] * alongY.values[cell - alongY.from];
        }
      }
    }
    Domain walls = mesh.domain();
    double sd = Math.sqrt(variance);
    double inside =
        between(walls.xMin() - x, walls.xMax() - x, sd)
            * between(walls.yMin() - y, walls.yMax() - y, sd)
            * (1 - kernel.flow.blockedShare(x, y, sd));
    // Deep in an obstacle, both shares vanish.
    return inside / Math.max(open, 0.1);
  }

  static double between(double from, double to, double sd) {
    return StandardNormal.below(to / sd) - StandardNormal.below(from / sd);
  }

  /**
   * A Gaussian's weights along one axis. One that is narrower than the cells is widened, and its
   * curvature is subtracted to undo that and the cells' own width.
   */
  private static final class Bell {
    double[] values = new double[16];
    int from;
    int to;
    boolean widened;
    private double centre;
    private double variance;
    private double excess;
    private int count;

    void moveTo(double place, double trueVariance, double cell, int cells) {
      double own = trueVariance / (cell * cell);
      centre = place;
      count = cells;
      widened = own < NARROWEST * NARROWEST;
      variance = widened ? NARROWEST * NARROWEST : own;
      excess = variance - own + 1.0 / 12;
      double reach = REACH * Math.sqrt(variance);
      from = (int) Math.max(0, Math.ceil(place - reach));
      to = (int) Math.min(cells, Math.floor(place + reach) + 1);
    }

    boolean isCut() {
      return from == 0 || to == count;
    }

    void fill() {
      values = to - from > values.length ? new double[to - from] : values;
      double peak = 1 / Math.sqrt(2 * Math.PI * variance);
      for (int cell = from; cell < to; cell++) {
        double square = (cell - centre) * (cell - centre) / variance;
        values[cell - from] =
            peak * NegativeExp.exp(0.5 * square) * (1 - 0.5 * excess / variance * (square - 1));
      }
    }
  }
}
