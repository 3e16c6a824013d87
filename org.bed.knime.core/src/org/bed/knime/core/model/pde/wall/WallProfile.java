package org.bed.knime.core.model.pde.wall;

import org.bed.knime.core.model.pde.numerics.GaussRule;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.jspecify.annotations.Nullable;

/**
 * The density of a reflected walk at one lag, as a Legendre series on the stretch where it is not
 * negligible. It has three channels: the density, and its derivatives by the sensor's place and by
 * the time of measuring.
 */
public final class WallProfile {
  public static final int CHANNELS = 3;

  /** Room for the modes that the thinnest layer of {@link WallSolver} needs. */
  static final int MOST_MODES = 144;

  /** Resolves a bell that is cut off anywhere within its twelve widths. */
  private static final GaussRule NEAR_EDGE = GaussRule.legendre(28);

  /** Exact to degree 11, which is ample where the series is smooth on the scale of the bell. */
  private static final GaussRule INSIDE = GaussRule.hermite(6);

  private static final double[] RATIOS = new double[MOST_MODES + 1];

  static {
    for (int degree = 0; degree < RATIOS.length; degree++) {
      RATIOS[degree] = degree / (degree + 1.0);
    }
  }

  public final double bottom;
  public final double top;
  private final double[][] series;
  private final GaussRule whole;
  private volatile double @Nullable [] atNodes;

  /** Takes over {@code series[channel][degree]}. */
  WallProfile(double bottom, double top, double[][] series) {
    this.bottom = bottom;
    this.top = top;
    this.series = series;
    this.whole = GaussRule.legendre(series[0].length + 7);
  }

  /** The Legendre polynomial of the next degree, from those of this degree and the one before. */
  static double nextLegendre(int degree, double z, double value, double before) {
    return (1 + RATIOS[degree]) * z * value - RATIOS[degree] * before;
  }

  /** The highest degree in the series. */
  public int degree() {
    return series[0].length - 1;
  }

  /** Writes the three channels at a place between bottom and top, from {@code offset} on. */
  public void at(double place, double[] channels, int offset) {
    double z = (2 * place - bottom - top) / (top - bottom);
    double[] density = series[0];
    double[] byPlace = series[1];
    double[] byTime = series[2];
    double first = 0;
    double second = 0;
    double third = 0;
    double before = 0;
    double value = 1;
    for (int degree = 0; degree < density.length; degree++) {
      first += density[degree] * value;
      second += byPlace[degree] * value;
      third += byTime[degree] * value;
      double next = nextLegendre(degree, z, value, before);
      before = value;
      value = next;
    }
    channels[offset] = first;
    channels[offset + 1] = second;
    channels[offset + 2] = third;
  }

  /**
   * Integrates against exp(−(ξ − centre)²/(2·variance)). Writes the three channels' integrals, then
   * the derivative of the first by the centre.
   */
  public void overlap(double centre, double variance, double[] sums) {
    sums[0] = 0;
    sums[1] = 0;
    sums[2] = 0;
    sums[3] = 0;
    double width = Math.sqrt(variance);
    double from = Math.max(bottom, centre - BackwardWalk.FAR * width);
    double to = Math.min(top, centre + BackwardWalk.FAR * width);
    if (from >= to) {
      return;
    }
    if (width * whole.nodes.length > 1.6 * (top - bottom)) {
      overlapWide(centre, variance, sums);
      return;
    }
    double[] channels = new double[CHANNELS];
    if (from > bottom && to < top) {
      for (int point = 0; point < INSIDE.nodes.length; point++) {
        double offset = width * INSIDE.nodes[point];
        at(centre + offset, channels, 0);
        add(channels, 0, width * INSIDE.weights[point], offset / variance, sums);
      }
      return;
    }
    double half = 0.5 * (to - from);
    for (int point = 0; point < NEAR_EDGE.nodes.length; point++) {
      double offset = from + half * (1 + NEAR_EDGE.nodes[point]) - centre;
      double bell = NegativeExp.exp(0.5 * offset * offset / variance);
      at(centre + offset, channels, 0);
      add(channels, 0, half * NEAR_EDGE.weights[point] * bell, offset / variance, sums);
    }
  }

  /** The series' own Gauss points resolve the bell, so their values serve for every centre. */
  private void overlapWide(double centre, double variance, double[] sums) {
    double half = 0.5 * (top - bottom);
    double[] channels = atNodes;
    if (channels == null) {
      channels = new double[CHANNELS * whole.nodes.length];
      for (int point = 0; point < whole.nodes.length; point++) {
        at(bottom + half * (1 + whole.nodes[point]), channels, CHANNELS * point);
      }
      atNodes = channels;
    }
    double precision = 1 / variance;
    for (int point = 0; point < whole.nodes.length; point++) {
      double offset = bottom + half * (1 + whole.nodes[point]) - centre;
      double bell = NegativeExp.exp(0.5 * offset * offset * precision);
      add(channels, CHANNELS * point, half * whole.weights[point] * bell, offset * precision, sums);
    }
  }

  private static void add(double[] channels, int at, double weight, double pull, double[] sums) {
    sums[0] += weight * channels[at];
    sums[1] += weight * channels[at + 1];
    sums[2] += weight * channels[at + 2];
    sums[3] += weight * channels[at] * pull;
  }
}
