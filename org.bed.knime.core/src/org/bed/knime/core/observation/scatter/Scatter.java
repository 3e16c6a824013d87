package org.bed.knime.core.observation.scatter;

/**
 * The distribution of one reading. Every log-density here is less ½·log(2π), as the Gaussian loops
 * leave that out. Methods on arrays treat many outcomes at once.
 */
public interface Scatter {
  /** The centre, which the model predicts. Scores and information are about this. */
  double mean();

  /** The width: the sd, or where that may be 0 or infinite, a stand-in that is neither. */
  double sd();

  /** The log-density, without its {@link #logBase}. */
  double logDensity(double y);

  /** A term of the log-density that no parameter changes, and that cancels in every posterior. */
  default double logBase(double y) {
    return 0;
  }

  /** The derivative of the log-density by the mean. */
  double score(double y);

  /** Fisher's information: the variance of the score. */
  double information();

  /** The weight of a reading in a step to the mode. On average it is the information. */
  default double curvature(double y) {
    return information();
  }

  /** The reading that has as much probability below it as a standard normal value has. */
  double draw(double normal);

  /** The log-probability of a reading below y (side −1) or above it (side 1), y excluded. */
  double logTail(double y, int side);

  /** The derivative of {@link #logTail} by the mean. */
  double tailScore(double y, int side);

  /** How a reading follows a change of the mean. */
  Motion motion();

  /** Adds a multiple of each outcome's {@link #logDensity}. */
  default void addLogDensities(double[] ys, double multiple, double[] sums) {
    for (int outcome = 0; outcome < ys.length; outcome++) {
      sums[outcome] += multiple * logDensity(ys[outcome]);
    }
  }

  /** Each outcome's pull, for a reading that slides or steps. */
  default void pulls(double[] ys, double[] result) {
    throw new IllegalStateException("A reading that stays has no pull of its own.");
  }

  /** Each outcome's motion, as the mean changes at this rate. */
  void motions(double[] ys, double slope, double[] result);
}
