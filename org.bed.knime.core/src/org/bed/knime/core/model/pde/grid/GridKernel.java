package org.bed.knime.core.model.pde.grid;

import java.util.List;
import org.bed.knime.core.model.pde.adjoint.KernelCache;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.model.pde.numerics.GaussRule;

/**
 * One sensor's adjoint, as its means over slabs of the lag. Within a slab it is the parabola with
 * that mean and with the ends' values that four neighbouring slabs give. So one solve serves any
 * start, stop and decay; in a steady flow, also any time and retardation.
 */
public final class GridKernel implements KernelCache.Sized {
  /** The slabs after its own on which the adjoint at a lag depends. */
  static final int SLABS_AHEAD = 2;

  private static final int NEIGHBOURS = 2 * SLABS_AHEAD;
  private static final GaussRule RULE = GaussRule.legendre(4);

  final List<Slab> slabs;
  final Flow flow;
  private final boolean slopes;
  private final double[] lags;

  /** For each slab's start, the weights of the slabs from {@link #firstNeighbour} on. */
  private final double[][] atEdge;

  private final long bytes;

  /**
   * The adjoint's mean between two lags.
   *
   * @param means by cell: the mass, and any derivatives by the sensor's x, y and time
   * @param end the later lag
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Slab(Footprint footprint, float[][] means, double end) {
    long bytes() {
      return 4L * means.length * footprint.size + 12L * footprint.from.length;
    }

    Slab until(double later) {
      return new Slab(footprint, means, later);
    }
  }

  GridKernel(List<Slab> slabs, Flow flow, boolean slopes) {
    this.slabs = List.copyOf(slabs);
    this.flow = flow;
    this.slopes = slopes;
    lags = new double[slabs.size() + 1];
    long size = 0;
    for (int slab = 0; slab < slabs.size(); slab++) {
      Slab own = slabs.get(slab);
      lags[slab + 1] = own.end;
      boolean repeated = slab > 0 && slabs.get(slab - 1).means == own.means;
      size += 200 + (repeated ? 0 : own.bytes());
    }
    bytes = size;
    atEdge = new double[slabs.size() - SLABS_AHEAD + 1][];
    for (int edge = 0; edge < atEdge.length; edge++) {
      atEdge[edge] = edgeWeights(edge);
    }
  }

  private static int firstNeighbour(int edge) {
    return Math.max(0, edge - SLABS_AHEAD);
  }

  /** The slope at an edge of the polynomial through the integral up to it and its neighbours. */
  private double[] edgeWeights(int edge) {
    int first = firstNeighbour(edge);
    int last = edge + SLABS_AHEAD;
    double[] weights = new double[Math.min(NEIGHBOURS, last - first)];
    for (int knot = first; knot <= last; knot++) {
      double slope = knot == edge ? 0 : 1 / (lags[knot] - lags[edge]);
      for (int other = first; other <= last; other++) {
        if (other != knot && other != edge) {
          slope *= (lags[edge] - lags[other]) / (lags[knot] - lags[other]);
        }
      }
      for (int slab = Math.min(knot, edge); slab < Math.max(knot, edge); slab++) {
        weights[slab - first] += Math.signum(knot - edge) * slope * (lags[slab + 1] - lags[slab]);
      }
    }
    return weights;
  }

  @Override
  public long bytes() {
    return bytes;
  }

  /** Whether it reaches a lag, and has derivatives if they are needed. */
  public boolean serves(double lag, boolean needsSlopes) {
    return lag < lags[slabs.size() - SLABS_AHEAD] && (slopes || !needsSlopes);
  }

  /** For each slab, its weight in the integral of exp(−decay·lag)·λ between two lags. */
  double[] integral(double from, double to, double decay) {
    double[] weights = new double[slabs.size()];
    for (int slab = 0; lags[slab] < to; slab++) {
      double start = Math.max(from, lags[slab]);
      double half = 0.5 * (Math.min(to, lags[slab + 1]) - start);
      if (decay == 0 && start == lags[slab] && to >= lags[slab + 1]) {
        weights[slab] += 2 * half;
        continue;
      }
      for (int node = 0; half > 0 && node < RULE.nodes.length; node++) {
        double lag = start + half * (1 + RULE.nodes[node]);
        add(slab, lag, half * RULE.weights[node] * Math.exp(-decay * lag), weights);
      }
    }
    return weights;
  }

  /** The weights in the derivative of that integral by a shift of both ends, unless one is 0. */
  double[] shift(double from, double to, double decay) {
    double[] weights = new double[slabs.size()];
    for (int slab = 0; lags[slab] <= to; slab++) {
      if (to < lags[slab + 1]) {
        add(slab, to, Math.exp(-decay * to), weights);
      }
      if (from > 0 && from >= lags[slab] && from < lags[slab + 1]) {
        add(slab, from, -Math.exp(-decay * from), weights);
      }
    }
    return weights;
  }

  private void add(int slab, double lag, double factor, double[] weights) {
    double share = (lag - lags[slab]) / (lags[slab + 1] - lags[slab]);
    weights[slab] += factor * 6 * share * (1 - share);
    for (int side = 0; side < 2; side++) {
      double own = factor * (side == 0 ? (1 - share) * (1 - 3 * share) : share * (3 * share - 2));
      double[] neighbours = atEdge[slab + side];
      for (int near = 0; near < neighbours.length; near++) {
        weights[firstNeighbour(slab + side) + near] += own * neighbours[near];
      }
    }
  }
}
