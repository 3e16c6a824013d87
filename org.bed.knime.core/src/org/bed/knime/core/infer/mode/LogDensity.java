package org.bed.knime.core.infer.mode;

import java.util.Arrays;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Prior × likelihood, as a function of some coordinates of a point. The others are held where each
 * point has them.
 *
 * @param simulator the model, its noise and the prior
 * @param data the measurements
 * @param free the coordinates that it is a density of, in ascending order
 */
public record LogDensity(Simulator simulator, Measurements data, int[] free) {
  /** From this {@link #price} on, which 64 readings with a shared error reach, points are dear. */
  private static final double DEAR = 22;

  /** The density of all coordinates. */
  public LogDensity(Simulator simulator, Measurements data) {
    this(simulator, data, Vectors.indices(simulator.prior().dimension()));
  }

  /** The density of other coordinates. */
  public LogDensity over(int[] coordinates) {
    return new LogDensity(simulator, data, coordinates);
  }

  /** The density given other measurements. */
  public LogDensity given(Measurements others) {
    return new LogDensity(simulator, others, free);
  }

  /** The number of free coordinates. */
  public int dimension() {
    return free.length;
  }

  /**
   * How many runs of a formula one point takes as long as, for the factorisations that it needs.
   */
  public double price() {
    return Simulator.price(simulator.observation().workPerMember(data));
  }

  /** Whether factorisations are most of the work, so that every point counts. */
  public boolean isDear() {
    return price() > DEAR;
  }

  /** The coordinates that are so dear to change that searches for other purposes hold them. */
  public int[] dear() {
    return isDear() ? simulator.noiseCoordinates() : new int[0];
  }

  /** The given coordinates, without the {@link #dear} ones. */
  public int[] cheap(int[] coordinates) {
    int[] dear = dear();
    return Arrays.stream(coordinates).filter(each -> Arrays.binarySearch(dear, each) < 0).toArray();
  }

  /** The logarithm of the prior's density of a point's free coordinates. */
  public double logPrior(double[] point) {
    return StandardNormal.logDensity(values(point));
  }

  /** A point's free coordinates. The array may be the point itself. */
  public double[] values(double[] point) {
    return free.length == point.length ? point : Vectors.select(point, free);
  }

  /** The point with other free coordinates. The array may be that of the values. */
  public double[] moved(double[] point, double[] values) {
    return free.length == point.length ? values : Vectors.replace(point, free, values);
  }

  /** The logarithm at each point; −∞ where the run fails. Its integral is the evidence. */
  public double[] logs(double[][] points, Monitor monitor) {
    double[] logs = simulator.logLikelihoods(points, data, monitor);
    Arrays.setAll(logs, index -> logs[index] + logPrior(points[index]));
    return logs;
  }

  /** How many points are linearised in one call: enough to vectorise, and within 2 MB. */
  public int block() {
    return (int) Vectors.clamp((1 << 18) / ((data.size() + 1.0) * (dimension() + 1)), 1, 64);
  }

  /** The density given a random choice of at most so many readings. */
  LogDensity thinned(int most, Seed seed) {
    if (data.size() <= most) {
      return this;
    }
    int[] rows = Shuffle.choose(most, data.size(), seed.random());
    Arrays.sort(rows);
    return given(
        new Measurements(
            data.design().select(rows),
            Vectors.select(data.values(), rows),
            Vectors.select(data.sides(), rows)));
  }
}
