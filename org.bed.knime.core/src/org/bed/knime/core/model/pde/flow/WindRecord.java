package org.bed.knime.core.model.pde.flow;

import java.util.Arrays;
import org.bed.knime.core.model.pde.numerics.GaussRule;

/** A wind that is the same everywhere, and is joined linearly between some times. */
public final class WindRecord implements Flow {
  private static final GaussRule RULE = GaussRule.legendre(3);

  private final double[] times;
  private final double[] alongX;
  private final double[] alongY;

  /** What the wind gains in a unit of time before the first time and after the last. */
  private final double rateX;

  private final double rateY;

  private WindRecord(double[] times, double[] x, double[] y, double rateX, double rateY) {
    this.times = times;
    alongX = x;
    alongY = y;
    this.rateX = rateX;
    this.rateY = rateY;
  }

  /** Takes over a record whose times rise. Outside it, the nearest wind holds. */
  public static WindRecord of(double[] times, double[] x, double[] y) {
    return new WindRecord(times, x, y, 0, 0);
  }

  /** The wind that is wind + rate·t at all times. */
  public static WindRecord linear(double x, double y, double rateX, double rateY) {
    return new WindRecord(new double[] {0}, new double[] {x}, new double[] {y}, rateX, rateY);
  }

  /** The first time of the record. */
  public double first() {
    return times[0];
  }

  /** Its last time. */
  public double last() {
    return times[times.length - 1];
  }

  @Override
  public boolean isSteady() {
    return times.length == 1 && rateX == 0 && rateY == 0;
  }

  @Override
  public void velocity(double x, double y, double[] velocity) {
    velocity[0] = alongX[0];
    velocity[1] = alongY[0];
  }

  @Override
  public Flow during(double from, double to) {
    double[] sums = new double[5];
    if (to > from) {
      addIntegrals(from, to, new Dispersion(0, 0, 0), sums);
      return linear(sums[0] / (to - from), sums[1] / (to - from), 0, 0);
    }
    at(from, sums);
    return linear(sums[0], sums[1], 0, 0);
  }

  /** Writes the wind at a time. */
  public void at(double time, double[] wind) {
    at(before(time), time, wind);
  }

  private void at(int knot, double time, double[] wind) {
    if (knot < 0 || knot == times.length - 1) {
      int end = Math.max(0, knot);
      wind[0] = alongX[end] + rateX * (time - times[end]);
      wind[1] = alongY[end] + rateY * (time - times[end]);
    } else {
      double share = (time - times[knot]) / (times[knot + 1] - times[knot]);
      wind[0] = alongX[knot] + share * (alongX[knot + 1] - alongX[knot]);
      wind[1] = alongY[knot] + share * (alongY[knot + 1] - alongY[knot]);
    }
  }

  /** The last knot before a time, or -1. */
  private int before(double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found - 1 : -found - 2;
  }

  /** The first of the record's times after this one; infinite if there is none. */
  public double knotAfter(double time) {
    int found = Arrays.binarySearch(times, time);
    int next = found >= 0 ? found + 1 : -found - 1;
    return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
  }

  /** The highest speed between two times. */
  public double fastest(double from, double to) {
    double[] wind = new double[2];
    at(to, wind);
    double square = wind[0] * wind[0] + wind[1] * wind[1];
    at(from, wind);
    square = Math.max(square, wind[0] * wind[0] + wind[1] * wind[1]);
    for (int knot = before(to); knot >= 0 && times[knot] > from; knot--) {
      square = Math.max(square, alongX[knot] * alongX[knot] + alongY[knot] * alongY[knot]);
    }
    return Math.sqrt(square);
  }

  /** Adds the integrals between two times of the wind along x and y, and of Dxx, Dyy and Dxy. */
  public void addIntegrals(double from, double to, Dispersion dispersion, double[] sums) {
    double[] wind = new double[2];
    double[] tensor = new double[3];
    double end = to;
    for (int knot = before(to); end > from; knot--) {
      double start = knot < 0 ? from : Math.max(from, times[knot]);
      double half = 0.5 * (end - start);
      for (int node = 0; node < RULE.nodes.length; node++) {
        at(knot, start + half * (1 + RULE.nodes[node]), wind);
        dispersion.tensor(wind[0], wind[1], tensor);
        double weight = half * RULE.weights[node];
        sums[0] += weight * wind[0];
        sums[1] += weight * wind[1];
        for (int entry = 0; entry < tensor.length; entry++) {
          sums[2 + entry] += weight * tensor[entry];
        }
      }
      end = start;
    }
  }
}
