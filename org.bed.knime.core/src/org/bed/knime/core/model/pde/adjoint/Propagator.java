package org.bed.knime.core.model.pde.adjoint;

import java.util.Arrays;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.numerics.GaussRule;
import org.bed.knime.core.model.pde.wall.BackwardWalk;

/**
 * The adjoint solution for one sensor. The sensor reads ∫ exp(−decay·lag) ⟨Gx·Gy, S⟩ dlag, where Gx
 * and Gy are the densities of the walks back along each axis. This class holds the quadrature over
 * the lag, and the two axes.
 *
 * <p>The last node is the whole time since the start. It has no weight in the value, but gives the
 * part of the derivative by time that comes from the integral's upper end.
 *
 * <p>The quadrature is composite Gauss-Legendre, on panels that follow the source, the wind and the
 * decay.
 */
public final class Propagator {

  /** With the four panel sizes below, this gives the accuracy that docs/pde.md tabulates. */
  private static final GaussRule PANEL = GaussRule.legendre(8);

  /** Until the walk has spread over this many of the source's scales, the integrand is smooth. */
  private static final double FIRST_PANEL_SCALES = 2;

  /** Later it falls like a power of the lag, which one panel follows over this factor. */
  private static final double PANEL_GROWTH = 7;

  /** A pulse that the wind carries past gets more than one node for each of its widths. */
  private static final double WIDTHS_PER_PANEL = 5;

  /** So does each factor of e in the decay. */
  private static final double DECAYS_PER_PANEL = 6;

  /** Reached by a plume about 10,000 times longer than it is wide, which suggests wrong units. */
  private static final int MOST_NODES = 20_000;

  /** Products of a few sizes between this and its inverse neither overflow nor vanish. */
  private static final double LARGEST_SIZE = 1e50;

  public final double[] lags;
  public final double[] weights;
  public final double endWeight;
  public final AxisDensity x;
  public final AxisDensity y;

  /** A propagator for sources that change little over less than {@code scale}. */
  public Propagator(Transport transport, Sensor sensor, Domain domain, double scale) {
    for (double size :
        new double[] {scale, domain.width(), domain.height(), transport.diffusivity()}) {
      if (!(size >= 1 / LARGEST_SIZE && size <= LARGEST_SIZE)) {
        throw UnresolvedException.range();
      }
    }
    BackwardWalk alongX = BackwardWalk.alongX(transport, sensor, domain);
    BackwardWalk alongY = BackwardWalk.alongY(transport, sensor, domain);
    double decay = transport.decay();
    double end = transport.oldestLag(sensor.time());
    double finest = Math.min(scale, 0.25 * Math.min(domain.width(), domain.height()));
    double[] edges = panelEdges(alongX, alongY, finest, decay, end);
    int count = (edges.length - 1) * PANEL.nodes.length;
    lags = new double[count + 1];
    weights = new double[count + 1];
    for (int node = 0; node < count; node++) {
      // Gauss points in the root of the lag, in which the integrand is smooth from 0 on.
      int panel = node / PANEL.nodes.length;
      int point = node % PANEL.nodes.length;
      double half = 0.5 * (Math.sqrt(edges[panel + 1]) - Math.sqrt(edges[panel]));
      double root = Math.sqrt(edges[panel]) + half * (1 + PANEL.nodes[point]);
      lags[node] = root * root;
      weights[node] = 2 * root * half * PANEL.weights[point] * Math.exp(-decay * lags[node]);
    }
    lags[count] = end;
    endWeight = Math.exp(-decay * sensor.time());
    x = new AxisDensity(alongX, lags);
    y = new AxisDensity(alongY, lags);
  }

  private static double[] panelEdges(
      BackwardWalk x, BackwardWalk y, double scale, double decay, double end) {
    double first = Math.pow(FIRST_PANEL_SCALES * scale, 2) / (2 * x.diffusivity());
    double[] edges = new double[16];
    int count = 1;
    for (double lag = 0; lag < end; count++) {
      if (count * PANEL.nodes.length > MOST_NODES) {
        throw UnresolvedException.wind();
      }
      double step = Math.max(first, (PANEL_GROWTH - 1) * lag);
      step = Math.min(step, DECAYS_PER_PANEL / Math.abs(decay));
      // Taking the root stretches the far end of the first panel.
      double widths = lag > 0 ? WIDTHS_PER_PANEL : 0.6 * WIDTHS_PER_PANEL;
      double pace =
          Math.hypot(1 / x.timeToMove(lag, scale, widths), 1 / y.timeToMove(lag, scale, widths));
      step = Math.min(step, 1 / pace);
      lag = Math.min(Math.min(end, lag + step), Math.min(kink(x, lag, scale), kink(y, lag, scale)));
      edges = count < edges.length ? edges : Arrays.copyOf(edges, 2 * count);
      edges[count] = lag;
    }
    return Arrays.copyOf(edges, count);
  }

  /** The later lag at which a narrow walk stops short on a wall, which no panel may straddle. */
  private static double kink(BackwardWalk walk, double lag, double scale) {
    double arrival = walk.arrival();
    return arrival > lag && walk.spread(arrival) < scale ? arrival : Double.POSITIVE_INFINITY;
  }

  /** What the sensor reads from a source of 1 everywhere. */
  public double duration() {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return sum;
  }

  /** The index of the node at the whole time. */
  public int last() {
    return lags.length - 1;
  }
}
