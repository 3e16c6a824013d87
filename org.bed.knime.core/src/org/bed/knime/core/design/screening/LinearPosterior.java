package org.bed.knime.core.design.screening;

/**
 * What some readings of a linear model leave unknown of independent standard normals. Readings are
 * only ever added, since taking a sharp one out again would lose all digits. A reading is its root,
 * and the covariance of its shared error with that of each reading before it and last with itself,
 * in units of their own errors. Where nothing is shared, that array is empty.
 */
interface LinearPosterior {
  /** The posterior after one more reading. */
  LinearPosterior with(double[] root, double[] shared);

  /** The factor by which a reading would shrink the determinant of the target's covariance. */
  double shrinkage(double[] root, double[] shared);

  /** The variance that the aim would have after a reading. */
  double variance(double[] root, double[] shared);

  /** About how many multiplications one of these takes. */
  int work();
}
