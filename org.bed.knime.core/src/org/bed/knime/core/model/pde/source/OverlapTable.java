package org.bed.knime.core.model.pde.source;

import static org.bed.knime.core.model.pde.wall.WallProfile.CHANNELS;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.bed.knime.core.model.pde.adjoint.AxisDensity;
import org.bed.knime.core.model.pde.numerics.QuinticStencil;
import org.bed.knime.core.model.pde.wall.BackwardWalk;

/**
 * {@link AxisFactors}' walled overlaps as a function of the source's place, interpolated between
 * places that are worked out when first needed. Those crowd towards the walls, where the source is
 * cut off and the wind presses the walk into a thin layer.
 */
final class OverlapTable {
  /** Places for each factor of e in the distance from a wall. */
  private static final double GRADING = 17;

  /** At this spacing the quintic stencil follows a Gaussian to about 1e-4. */
  private static final double WIDTHS_PER_CELL = 0.3;

  /** A longer table would seldom have a place used twice. */
  private static final int MOST_PLACES = 1400;

  /** Lets the cache hold dozens of kernels. */
  private static final long MOST_BYTES = 6L << 20;

  /** Works out one place: for each entry, its three channels and the first one's slope. */
  interface Exact {
    void fill(double source, double[][] channels);
  }

  private final double lower;
  private final double upper;
  private final double core;
  private final double density;
  private final int entries;
  private final double first;
  private final AtomicReferenceArray<double[][]> places;

  /** For this many overlaps, the narrowest of whose Gaussians has the given variance. */
  OverlapTable(AxisDensity axis, double variance, int entries) {
    double[] lags = axis.lags;
    BackwardWalk walk = axis.walk;
    lower = walk.lower();
    upper = walk.upper();
    core = GRADING * WIDTHS_PER_CELL * Math.min(Math.sqrt(variance), 0.1 * walk.length());
    double narrowest = Double.POSITIVE_INFINITY;
    for (int node = axis.contact; node < lags.length; node++) {
      double bottom = walk.bottom(lags[node], BackwardWalk.FAR);
      double top = walk.top(lags[node], BackwardWalk.FAR);
      // The grading resolves any profile that touches a wall.
      if (bottom > lower && top < upper) {
        narrowest = Math.min(narrowest, (top - bottom) / (2 * BackwardWalk.FAR));
      }
    }
    density = 1 / (WIDTHS_PER_CELL * Math.sqrt(narrowest * narrowest + variance));
    this.entries = entries;
    first = index(lower) - QuinticStencil.COUNT;
    double count = index(upper) - first + QuinticStencil.COUNT;
    boolean fits = count <= MOST_PLACES && count * entries * CHANNELS * Double.BYTES <= MOST_BYTES;
    places = new AtomicReferenceArray<>(fits ? (int) count : 0);
  }

  long bytes() {
    return (long) places.length() * CHANNELS * (32L + (long) Double.BYTES * entries);
  }

  /** Whether the table holds this place. */
  boolean holds(double source) {
    return places.length() > 0 && source >= lower && source <= upper;
  }

  /** Writes the overlaps at a place that the table {@link #holds}, laid out as by {@link Exact}. */
  void interpolate(double source, Exact exact, double[][] channels) {
    QuinticStencil taps = new QuinticStencil();
    int start = taps.moveTo(index(source) - first);
    double perLength = indexSlope(source);
    double[][][] near = new double[QuinticStencil.COUNT][][];
    for (int tap = 0; tap < QuinticStencil.COUNT; tap++) {
      near[tap] = place(start + tap, exact);
      taps.slopes[tap] *= perLength;
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
      blend(near, channel, taps.weights, channels[channel]);
    }
    blend(near, 0, taps.slopes, channels[CHANNELS]);
  }

  private void blend(double[][][] near, int channel, double[] weights, double[] result) {
    Arrays.fill(result, 0, entries, 0);
    for (int tap = 0; tap < QuinticStencil.COUNT; tap += 2) {
      double[] one = near[tap][channel];
      double[] other = near[tap + 1][channel];
      double oneWeight = weights[tap];
      double otherWeight = weights[tap + 1];
      for (int entry = 0; entry < one.length; entry++) {
        result[entry] += oneWeight * one[entry] + otherWeight * other[entry];
      }
    }
  }

  private double[][] place(int number, Exact exact) {
    double[][] place = places.get(number);
    if (place == null) {
      double[][] all = new double[CHANNELS + 1][entries];
      exact.fill(sourceAt(first + number), all);
      place = Arrays.copyOf(all, CHANNELS);
      places.set(number, place);
    }
    return place;
  }

  private double index(double source) {
    return density * (source - lower)
        + GRADING * (asinh((source - lower) / core) - asinh((upper - source) / core));
  }

  private double indexSlope(double source) {
    double below = source - lower;
    double above = upper - source;
    return density
        + GRADING / Math.sqrt(core * core + below * below)
        + GRADING / Math.sqrt(core * core + above * above);
  }

  private double sourceAt(double index) {
    double low = lower - core;
    double high = upper + core;
    for (int halving = 0; halving < 24; halving++) {
      double middle = 0.5 * (low + high);
      if (index(middle) < index) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low + (index - index(low)) / indexSlope(low);
  }

  private static double asinh(double x) {
    return Math.log(x + Math.sqrt(x * x + 1));
  }
}
