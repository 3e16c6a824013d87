package org.bed.knime.core.model.pde.flow;

/** A velocity at every place, and the obstacles in it. */
public interface Flow {
  /** Writes the velocity along x and y. A flow that changes must be asked {@link #during} first. */
  void velocity(double x, double y, double[] velocity);

  /** Whether it never changes. */
  default boolean isSteady() {
    return true;
  }

  /** The mean flow between two times. */
  default Flow during(double from, double to) {
    return this;
  }

  /** About the distance over which the velocity can change; infinite if it is uniform. */
  default double spacing() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether there is any obstacle. */
  default boolean hasObstacles() {
    return false;
  }

  /**
   * Whether the rectangle between two corners is free of obstacles. It may be a line or a point.
   */
  default boolean isClear(double x, double y, double otherX, double otherY) {
    return true;
  }

  /** The share of a round Gaussian that lies in obstacles. */
  default double blockedShare(double x, double y, double sd) {
    return 0;
  }
}
