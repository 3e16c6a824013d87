package org.bed.knime.core.observation.scatter;

/**
 * The distribution of all readings of a design, for one member. A <i>component</i> of the gradient
 * is one design variable of one row.
 */
public interface JointScatter {
  /** The readings that these standard normals, one for each, turn into. */
  double[] draw(double[] normals);

  /** The log-density of an outcome, less terms that no parameter changes. */
  double logDensity(double[] reading);

  /** Adds a multiple of each outcome's {@link #logDensity}. */
  void addLogDensities(ReadingBlock block, double multiple, double[] sums);

  /** How a row's reading follows a change of the design. */
  Motion motion(int row);

  /** Each outcome's pull in a row that slides or steps. */
  void pulls(ReadingBlock block, int row, double[] result);

  /**
   * Each outcome's motion for a component of the row.
   *
   * @param slope the derivative of the row's mean by the component
   */
  void motions(ReadingBlock block, int row, int component, double slope, double[] result);

  /** Whether the motions of a row's components differ only by their slopes, as factors. */
  boolean movesWithMeans();

  /** The term that a row's reading leaves out of {@link #addLogDensities}. */
  default double logBase(int row, double reading) {
    return 0;
  }
}
