package org.bed.knime.core.model.pde.field;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.MemberNumbers;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.SourceShape;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.run.Monitor;

/**
 * Solves the equation forward in time on equal cells, sharing no numerics with the adjoint. Each
 * step adds half its source, carries and diffuses along x and then along y, and adds the other
 * half. The error is of second order in the cells' size.
 *
 * <p>The source is split off after Strang (1968).
 */
public final class TimeStepper {
  /** A step lasts at most this many times the time that remains, over the cells along a side. */
  private static final double GRADING = 16;

  /** By then the wind has swept the region several times, and older releases have left it. */
  private static final int MOST_STEPS_PER_CELL = 12;

  private final MemberNumbers member;
  private final Transport transport;
  private final SourceShape shape;
  private final Domain region;
  private final int countX;
  private final int countY;
  private final double cellX;
  private final double cellY;

  /** For the first of the scenarios, with walls round the region. */
  public TimeStepper(MemberNumbers member, SourceShape shape, Domain region, int cells) {
    this.member = member;
    this.transport = member.transport(0);
    this.shape = shape;
    this.region = region;
    double cell = Math.max(region.width(), region.height()) / cells;
    int fewest = Math.max(2, cells / 4);
    countX = Math.max(fewest, (int) Math.round(region.width() / cell));
    countY = Math.max(fewest, (int) Math.round(region.height() / cell));
    cellX = region.width() / countX;
    cellY = region.height() / countY;
  }

  /** The concentration at a time, with or without the network's correction. */
  public Field solve(double time, boolean corrected, Monitor monitor) {
    double[][] source = source(corrected, monitor);
    AxisSweep alongX = new AxisSweep(countX, countY, cellX);
    AxisSweep alongY = new AxisSweep(countY, countX, cellY);
    List<Double> lags = lags(time);
    for (int index = lags.size() - 1; index > 0; index--) {
      monitor.checkCancelled();
      double step = lags.get(index) - lags.get(index - 1);
      double middle = time - lags.get(index) + 0.5 * step;
      addSource(alongX, 1, source, 0.5 * step);
      advance(alongX, transport.windX() + transport.rateX() * middle, step, index);
      alongY.takeFrom(alongX);
      advance(alongY, transport.windY() + transport.rateY() * middle, step, index);
      alongX.takeFrom(alongY);
      double kept = Math.exp(-transport.decay() * step);
      addSource(alongX, kept, source, 0.5 * step);
    }
    return new Field(region, alongX.rows());
  }

  /** Alternating the order cancels the first-order error of splitting at the walls. */
  private void advance(AxisSweep sweep, double wind, double step, int index) {
    sweep.advance(wind * step, transport.diffusivity() * step, index % 2 == 0);
  }

  private static void addSource(AxisSweep sweep, double kept, double[][] source, double duration) {
    for (int row = 0; row < source.length; row++) {
      AxisSweep.mix(sweep.rows()[row], kept, source[row], duration);
    }
  }

  /**
   * The steps' ends, counted back from the last. What was released last is still sharp, so steps
   * shorten towards the end. In one step the wind may cross a cell and a little of the plume's
   * width, until a bound on the work is used up: by then the wind has swept the region several
   * times.
   */
  private List<Double> lags(double time) {
    double decay = transport.decay();
    double end = transport.oldestLag(time);
    int cells = Math.max(countX, countY);
    double share = Math.min(0.5, GRADING / cells);
    double cell = Math.min(cellX, cellY);
    double shortest = Math.min(0.25 * cell * cell / transport.diffusivity(), 0.25 * share * end);
    List<Double> lags = new ArrayList<>(List.of(0.0));
    for (double lag = 0; lag < end; ) {
      double step = Math.max(shortest, share * lag);
      if (lags.size() < MOST_STEPS_PER_CELL * cells) {
        double blur = share * Math.sqrt(2 * transport.diffusivity() * lag);
        step = Math.min(step, share / Math.abs(decay));
        step =
            Math.min(
                step, crossing(cellX + blur, transport.windX(), transport.rateX(), time - lag));
        step =
            Math.min(
                step, crossing(cellY + blur, transport.windY(), transport.rateY(), time - lag));
      }
      lag = Math.min(end, lag + step);
      lags.add(lag);
    }
    return lags;
  }

  private static double crossing(double cell, double wind, double rate, double time) {
    return cell / (Math.abs(wind + rate * time) + Math.sqrt(Math.abs(rate) * cell));
  }

  private double[][] source(boolean corrected, Monitor monitor) {
    double[] xs = Field.centres(region.xMin(), region.width(), countX);
    double[] ys = Field.centres(region.yMin(), region.height(), countY);
    double strength = member.get(Quantity.STRENGTH, 0);
    Network network = member.network(0);
    double[][] source = new double[countX][countY];
    for (int row = 0; row < countX; row++) {
      monitor.checkCancelled();
      double x = xs[row] - member.get(Quantity.SOURCE_X, 0);
      for (int column = 0; column < countY; column++) {
        double y = ys[column] - member.get(Quantity.SOURCE_Y, 0);
        source[row][column] =
            strength * average(x, y, cellX, cellY) + (corrected ? network.value(x, y) : 0);
      }
    }
    return source;
  }

  /** The source's mean over a cell, halved until it is resolved, so that no spike is missed. */
  private double average(double x, double y, double sizeX, double sizeY) {
    double width = member.get(Quantity.WIDTH, 0);
    double size = Math.max(sizeX, sizeY);
    double squaredDistance = x * x + y * y;
    if (size <= 0.7 * shape.finestScale(width)
        || 100 * size * size <= squaredDistance
        || size < 1e-12 * cellX) {
      return shape.density(squaredDistance, width);
    }
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      double offsetX = (corner < 2 ? -0.25 : 0.25) * sizeX;
      double offsetY = (corner % 2 == 0 ? -0.25 : 0.25) * sizeY;
      sum += average(x + offsetX, y + offsetY, 0.5 * sizeX, 0.5 * sizeY);
    }
    return 0.25 * sum;
  }
}
