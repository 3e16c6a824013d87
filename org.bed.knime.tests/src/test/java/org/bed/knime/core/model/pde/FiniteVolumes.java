package org.bed.knime.core.model.pde;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * Readings of a gaussian source between any walls in any wind, where no closed form exists. The
 * adjoint of each axis is stepped on equal cells by Crank-Nicolson, and two resolutions are
 * extrapolated. The cells must resolve the source, and the layer diffusivity/wind on a wall.
 */
final class FiniteVolumes {
  private final double[] masses;
  private final double[] source;
  private final double cell;
  private final double diffusivity;
  private final double wind;
  private final double rate;

  private FiniteVolumes(Problem problem, String axis, double sensor, int cells) {
    double lower = problem.get(axis + "_min");
    double width = problem.get("width");
    double offset = lower - problem.get("source_" + axis);
    cell = (problem.get(axis + "_max") - lower) / cells;
    diffusivity = problem.get("diffusivity");
    wind = problem.get("wind_" + axis);
    rate = problem.get("wind_" + axis + "_rate");
    source = new double[cells];
    Arrays.setAll(
        source,
        index ->
            Math.exp(-0.5 * Math.pow((offset + (index + 0.5) * cell) / width, 2))
                / (width * Math.sqrt(2 * Math.PI)));
    masses = new double[cells];
    double place = (sensor - lower) / cell - 0.5;
    int nearest = (int) Math.round(place);
    double phase = place - nearest;
    double[] shares = {phase * (phase - 1) / 2, 1 - phase * phase, phase * (phase + 1) / 2};
    for (int tap = 0; tap < shares.length; tap++) {
      int index = nearest - 1 + tap;
      masses[index < 0 ? -1 - index : Math.min(index, 2 * cells - 1 - index)] += shares[tap];
    }
  }

  /** The reading at x, y and t, from this many cells and steps and from twice as many. */
  static double reading(Problem problem, int cells, double... sensor) {
    return (4 * step(problem, 2 * cells, sensor) - step(problem, cells, sensor)) / 3;
  }

  private static double step(Problem problem, int cells, double[] sensor) {
    FiniteVolumes x = new FiniteVolumes(problem, "x", sensor[0], cells);
    FiniteVolumes y = new FiniteVolumes(problem, "y", sensor[1], cells);
    double time = sensor[2];
    double decay = problem.get("decay");
    double sum = 0;
    double before = x.overlap() * y.overlap();
    for (int index = 0; index < cells; index++) {
      // The first steps are so short that the point's ripples die out instead of ringing.
      double from = time * Math.pow((double) index / cells, 4);
      double to = time * Math.pow((index + 1.0) / cells, 4);
      x.advance(time - (from + to) / 2, to - from);
      y.advance(time - (from + to) / 2, to - from);
      double after = x.overlap() * y.overlap() * Math.exp(-decay * to);
      sum += (to - from) * (before + after) / 2;
      before = after;
    }
    return problem.get("strength") * sum;
  }

  private double overlap() {
    return Vectors.dot(masses, source);
  }

  /** Half a step of backward Euler, extrapolated to the whole step. */
  private void advance(double time, double step) {
    double carried = -(wind + rate * time) * step / (4 * cell);
    double up = diffusivity * step / (2 * cell * cell) + carried;
    double down = up - 2 * carried;
    int last = masses.length - 1;
    double[] half = masses.clone();
    double[] ratios = new double[masses.length];
    for (int index = 0; index <= last; index++) {
      double pivot = 1 + (index < last ? up : 0) + (index > 0 ? down - up * ratios[index - 1] : 0);
      ratios[index] = down / pivot;
      half[index] = (half[index] + (index > 0 ? up * half[index - 1] : 0)) / pivot;
    }
    for (int index = last; index >= 0; index--) {
      half[index] += index < last ? ratios[index] * half[index + 1] : 0;
      masses[index] = 2 * half[index] - masses[index];
    }
  }
}
