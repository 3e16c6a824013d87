package org.bed.knime.core.infer.proposal;

import org.bed.knime.core.infer.proposal.Chart.Place;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.support.Vectors;

/** Points from a {@link Proposal}, weighed against the posterior. */
public final class Draws {
  private final int tried;
  private final Ties ties;
  private final double[][] points;

  private final double[] logWeights;

  /** For each patch, each point's place in its chart. */
  private final Place[][] places;

  Draws(
      int tried,
      Ties ties,
      double[][] points,
      double[] logHeights,
      double[] logProposed,
      Place[][] places) {
    this.tried = tried;
    this.ties = ties;
    this.points = points;

    this.logWeights = Vectors.plus(logHeights, -1, logProposed);
    this.places = places;
  }

  /** The number of draws, with those that fell outside a chart and have no point. */
  public int tried() {
    return tried;
  }

  /** The points. */
  public double[][] points() {
    return points;
  }

  /** For each point, the number of its set of tied draws. They ascend. */
  public int[] sets() {
    return ties.sets(points);
  }

  /** The logarithm of prior × likelihood at each, over the proposal's density. */
  public double[] logWeights() {
    return logWeights;
  }

  /** The effective sample size if no draws were tied, which is 0 if every run failed. */
  double effective() {
    double size = LogWeights.effectiveSize(LogWeights.shares(logWeights, 1));
    return Double.isNaN(size) ? 0 : size;
  }

  /** The effective sample size for each draw. */
  public double efficiency() {
    return effective() / tried;
  }

  Place[][] places() {
    return places;
  }
}
