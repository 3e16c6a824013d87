package org.bed.knime.core.observation.scatter;

/**
 * The distribution of all readings of a design, for one member. A <i>component</i> of the gradient
 * is one design variable of one row.
 */
public interface JointScatter {
  /** The readings that these standard normals, one for each, turn into. */
  double[] draw(double[] normals);

  /** Adds a multiple of each outcome's log-density, less terms that no parameter changes. */
  void addLogDensities(ReadingBlock block, double multiple, double[] sums);

  /** Whether a row's reading moves smoothly with the design, for the same normals. */
  boolean isSmooth(int row);

  /** For a smooth row: how fast the log-density falls as that reading of each outcome grows. */
  void pulls(ReadingBlock block, int row, double[] result);

  /**
   * How a component moves the row's reading of each outcome, if that is smooth, and otherwise the
   * log-density.
   *
   * @param slope the derivative of the row's mean by the component
   */
  void motions(ReadingBlock block, int row, int component, double slope, double[] result);

  /** Whether the motions of a row's components differ only by their slopes, as factors. */
  boolean movesWithMeans();
}
