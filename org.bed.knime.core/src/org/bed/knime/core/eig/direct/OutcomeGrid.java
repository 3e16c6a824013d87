package org.bed.knime.core.eig.direct;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.support.Vectors;

/**
 * Every outcome that an experiment can have: all counts, or for Gaussian readings the nodes of a
 * trapezoid rule.
 *
 * @param readings as {@code [measurement][outcome]}, with the first reading ascending
 * @param shifts a log-likelihood less this is the logarithm of the outcome's probability
 */
record OutcomeGrid(double[][] readings, double[] shifts) {
  /** In sds. What lies further from every sample has a probability of 1e-9. */
  private static final double REACH = 6;

  /** In sds. The rule is then exact for a Gaussian, and good to 1e-6 nats for a sharp edge. */
  private static final double SPACING = 0.7;

  /** The grid that holds all outcomes of the signals, if it has no more than so many. */
  static Optional<OutcomeGrid> of(Signals signals, int most) {
    int rows = signals.measurements();
    boolean counts = IntStream.range(0, rows).allMatch(row -> signals.motion(row) == Motion.STEPS);
    if (!(signals.areGaussian() || counts) || Math.pow(2, rows) > most) {
      return Optional.empty();
    }
    double[] lows = new double[rows];
    double[] spacings = new double[rows];
    int[] sizes = new int[rows];
    double size = 1;
    for (int row = 0; row < rows && size <= most; row++) {
      lows[row] = end(signals, row, -1);
      spacings[row] =
          signals.areGaussian()
              ? SPACING * Arrays.stream(signals.sds()[row]).min().orElseThrow()
              : 1;
      double steps = Math.ceil((end(signals, row, 1) - lows[row]) / spacings[row]);
      sizes[row] = (int) steps + 1;
      // Far from 0, rounding would space the nodes unevenly.
      size *= Math.abs(lows[row]) < 1e9 * spacings[row] ? steps + 1 : Double.POSITIVE_INFINITY;
    }
    if (!(size <= most)) {
      return Optional.empty();
    }
    OutcomeGrid grid = new OutcomeGrid(Vectors.zeros(rows, (int) size), new double[(int) size]);
    int stride = (int) size;
    for (int row = 0; row < rows; row++) {
      stride /= sizes[row];
      double[] logWidths = Vectors.filled(sizes[row], Math.log(spacings[row]));
      for (int step = 0; !signals.areGaussian() && step < sizes[row]; step++) {
        logWidths[step] = signals.scatters()[0].logBase(row, lows[row] + step);
      }
      for (int outcome = 0; outcome < size; outcome++) {
        int step = outcome / stride % sizes[row];
        grid.readings[row][outcome] = lows[row] + step * spacings[row];
        grid.shifts[outcome] -= logWidths[step] + StandardNormal.LOG_PEAK;
      }
    }
    return Optional.of(grid);
  }

  /** The lowest (side −1) or highest reading of a row. */
  private static double end(Signals signals, int row, int side) {
    double[] values = signals.values()[row];
    double[] reached = Vectors.plus(values, side * REACH, signals.sds()[row]);
    double[] outward =
        Vectors.plus(new double[values.length], side, signals.areGaussian() ? reached : values);
    int member = Vectors.argMax(outward);
    return signals.areGaussian()
        ? reached[member]
        : signals.draw(member, Vectors.filled(signals.measurements(), side * REACH))[row];
  }

  int size() {
    return shifts.length;
  }

  /** Some of the outcomes. */
  OutcomeGrid range(int from, int to) {
    return new OutcomeGrid(
        Arrays.stream(readings)
            .map(row -> Arrays.copyOfRange(row, from, to))
            .toArray(double[][]::new),
        Arrays.copyOfRange(shifts, from, to));
  }
}
