package org.bed.knime.core.design.screening;

/**
 * What some readings of a linear model leave unknown of independent standard normals. Readings are
 * only ever added, since taking a sharp one out again would lose all digits.
 */
interface LinearPosterior {
  /** The posterior after one more reading. */
  LinearPosterior with(double[] root);

  /** The factor by which a reading would shrink the determinant of the target's covariance. */
  double shrinkage(double[] root);

  /** The variance that the aim would have after a reading. */
  double variance(double[] root);

  /** About how many multiplications one of these takes. */
  int work();
}
