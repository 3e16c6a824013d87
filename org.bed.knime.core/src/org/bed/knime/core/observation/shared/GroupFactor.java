package org.bed.knime.core.observation.shared;

/** A root of one group's covariance. */
interface GroupFactor {
  /** The sd that an element is divided by. Their product is the root of the determinant. */
  double pivot(int at);

  /** Turns errors with this covariance into independent standard ones, in place. */
  void whiten(double[] values);

  /**
   * The Cholesky factor. Elements past the finished rows are left as what those do not explain.
   *
   * @param upper its rows
   * @param finished how many of them are finished
   */
  record Triangle(double[][] upper, int finished) implements GroupFactor {
    @Override
    public double pivot(int at) {
      return upper[at][at];
    }

    @Override
    public void whiten(double[] values) {
      for (int at = 0; at < finished; at++) {
        if (values[at] != 0) {
          values[at] /= upper[at][at];
          Cholesky.subtract(values, at + 1, values[at], upper[at]);
        }
      }
    }
  }
}
