package org.bed.knime.core.model.pde.network;

import static org.bed.knime.core.model.pde.wall.WallProfile.CHANNELS;

import java.util.Arrays;
import org.bed.knime.core.model.pde.adjoint.AxisDensity;
import org.bed.knime.core.model.pde.numerics.GaussRule;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.bed.knime.core.model.pde.numerics.QuinticStencil;
import org.bed.knime.core.model.pde.wall.BackwardWalk;
import org.bed.knime.core.model.pde.wall.WallProfile;
import org.bed.knime.core.run.Monitor;

/**
 * Turns the walk's density at one lag into weights on a lattice, such that summing them against a
 * function's lattice values integrates its interpolant. The lattice therefore has to resolve only
 * the function, never the density.
 */
final class AxisWeights {

  /** Long panels keep the points few where the series has a high degree. */
  private static final GaussRule PANEL = GaussRule.legendre(16);

  /** From a spread of this many cells, the density at the points serves as the weights. */
  private static final double RESOLVED_SPREAD = 2;

  /** Gauss points enough for the stencil, which is a quintic within each cell. */
  private static final double POINTS_PER_CELL = 3;

  /** By channel of a {@link WallProfile}, then by point. Zero outside from and to. */
  final double[][] weights;

  int from;
  int to;

  private final AxisDensity axis;
  private final boolean walled;
  private final double origin;
  private final double spacing;
  private final QuinticStencil taps = new QuinticStencil();

  /** For the points origin + k·spacing, with k from 0 up to but not including count. */
  AxisWeights(AxisDensity axis, double origin, double spacing, int count) {
    this.axis = axis;
    walled = axis.contact(Lattice.COVERED) < axis.lags.length;
    this.origin = origin;
    this.spacing = spacing;
    weights = new double[CHANNELS][count];
  }

  void moveTo(int node, Monitor monitor) {
    double lag = axis.lags[node];
    for (double[] channel : weights) {
      Arrays.fill(channel, 0);
    }
    from = weights[0].length;
    to = 0;
    if (walled && node >= axis.contact) {
      spreadWalled(axis.walled(node, monitor));
      return;
    }
    spreadFree((axis.walk.centre(lag) - origin) / spacing, axis.walk.spread(lag) / spacing);
    for (int point = from; point < to; point++) {
      weights[2][point] = weights[1][point] * axis.centreByTime(node);
    }
  }

  private void spreadFree(double centre, double spread) {
    double norm = 1 / Math.sqrt(2 * Math.PI);
    if (spread > RESOLVED_SPREAD) {
      from = (int) Math.max(0, centre - BackwardWalk.FAR * spread);
      to = (int) Math.min(weights[0].length, centre + BackwardWalk.FAR * spread + 2);
      for (int point = from; point < to; point++) {
        double deviations = (point - centre) / spread;
        weights[0][point] = norm / spread * NegativeExp.exp(0.5 * deviations * deviations);
        weights[1][point] = weights[0][point] * deviations / (spread * spacing);
      }
      return;
    }
    double step = Math.min(1, 1 / (POINTS_PER_CELL * spread));
    int reach = (int) (BackwardWalk.FAR / step);
    for (int sample = -reach; sample <= reach; sample++) {
      double deviations = sample * step;
      double mass = norm * step * NegativeExp.exp(0.5 * deviations * deviations);
      int first = taps.moveTo(centre + deviations * spread);
      deposit(first, 0, mass, taps.weights);
      deposit(first, 1, mass / spacing, taps.slopes);
    }
  }

  private void spreadWalled(WallProfile profile) {
    double half = 0.5 * (profile.top - profile.bottom);
    double points = 1.3 * profile.degree() + POINTS_PER_CELL * 2 * half / spacing;
    int panels = (int) Math.ceil(points / PANEL.nodes.length);
    double[] channels = new double[CHANNELS];
    double low = profile.bottom;
    for (int panel = 1; panel <= panels; panel++) {
      // Panels crowd towards the ends as the zeros of the series' polynomials do.
      double high = profile.bottom + half * (1 - Math.cos(Math.PI * panel / panels));
      for (int point = 0; point < PANEL.nodes.length; point++) {
        double place = low + 0.5 * (high - low) * (1 + PANEL.nodes[point]);
        double length = 0.5 * (high - low) * PANEL.weights[point];
        profile.at(place, channels, 0);
        int first = taps.moveTo((place - origin) / spacing);
        for (int channel = 0; channel < CHANNELS; channel++) {
          deposit(first, channel, length * channels[channel], taps.weights);
        }
      }
      low = high;
    }
  }

  private void deposit(int first, int channel, double amount, double[] shares) {
    double[] target = weights[channel];
    int start = Math.max(0, first);
    int end = Math.min(target.length, first + QuinticStencil.COUNT);
    for (int point = start; point < end; point++) {
      target[point] += amount * shares[point - first];
    }
    if (start < end) {
      from = Math.min(from, start);
      to = Math.max(to, end);
    }
  }
}
