package org.bed.knime.core.belief.peak;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Expansion;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Observation;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Prior × likelihood, over points of the prior.
 *
 * @param simulator the model, its noise and the prior
 * @param data the measurements
 */
public record Density(Simulator simulator, Measurements data) {
  /** Above so many sharers, a factorisation takes far longer than a run of a formula. */
  private static final int CHEAP_SHARERS = 64;

  /**
   * The number of readings that share an error, if their covariance differs from point to point and
   * must be factorised anew; otherwise 0.
   */
  public double refactored() {
    Observation observation = simulator.observation();
    return observation.workPerMember(data) > 0 ? observation.sharers(data) : 0;
  }

  /** Whether factorisations are most of the work, so that every point counts. */
  public boolean isDear() {
    return refactored() > CHEAP_SHARERS;
  }

  /** The coordinates that are so dear to change that searches for other purposes hold them. */
  public int[] held() {
    return isDear() ? simulator.noiseCoordinates() : new int[0];
  }

  /** The given coordinates, without the {@link #held} ones. */
  public int[] unheld(int[] coordinates) {
    int[] held = held();
    return Arrays.stream(coordinates).filter(each -> Arrays.binarySearch(held, each) < 0).toArray();
  }

  /** The number of a point's coordinates. */
  public int dimension() {
    return simulator.prior().dimension();
  }

  /** The logarithm at each point; −∞ where the run fails. Its integral is the evidence. */
  public double[] logs(double[][] points, Monitor monitor) {
    double[] logs = simulator.logLikelihoods(points, data, monitor);
    Arrays.setAll(logs, index -> logs[index] + StandardNormal.logDensity(points[index]));
    return logs;
  }

  /** The log-likelihood to second order about each point, in all coordinates. */
  List<Expansion> expand(double[][] points, Monitor monitor) {
    return simulator.expand(points, member -> data, Vectors.indices(dimension()), monitor);
  }

  /** How many points are linearised in one call: enough to vectorise, and within 2 MB. */
  public int block() {
    return (int) Vectors.clamp((1 << 18) / ((data.size() + 1.0) * (dimension() + 1)), 1, 32);
  }

  /** The density given a random choice of at most so many readings. */
  Density thinned(int most, Seed seed) {
    if (data.size() <= most) {
      return this;
    }
    int[] rows = Shuffle.choose(most, data.size(), seed.random());
    Arrays.sort(rows);
    return new Density(
        simulator,
        new Measurements(
            data.design().select(rows),
            Vectors.select(data.values(), rows),
            Vectors.select(data.sides(), rows)));
  }
}
