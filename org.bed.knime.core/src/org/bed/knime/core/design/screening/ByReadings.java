package org.bed.knime.core.design.screening;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * A posterior as the Cholesky factor of its readings' covariance, which grows by a row for each. It
 * is the quicker form where parameters outnumber readings, and the one that holds shared errors.
 *
 * @param roots the readings
 * @param all the factor with every normal unknown
 * @param ignored the factor with only the nuisance unknown
 * @param nuisance the number of normals that are nuisance
 * @param aim the gradient of the quantity; empty if there is none
 * @param aimSeen the factor's inverse times the readings' covariances with the aim
 */
record ByReadings(
    double[][] roots,
    double[][] all,
    double[][] ignored,
    int nuisance,
    double[] aim,
    double[] aimSeen)
    implements LinearPosterior {
  static ByReadings prior(int nuisance, double[] aim) {
    double[][] none = {};
    return new ByReadings(none, none, none, nuisance, aim, new double[0]);
  }

  @Override
  public LinearPosterior with(double[] root, double[] shared) {
    double[] row = nextRow(all, root, shared, root.length);
    return new ByReadings(
        Vectors.concat(roots, new double[][] {root}),
        Vectors.concat(all, new double[][] {row}),
        Vectors.concat(ignored, new double[][] {nextRow(ignored, root, shared, nuisance)}),
        nuisance,
        aim,
        Vectors.concat(aimSeen, new double[] {seen(root, row)}));
  }

  @Override
  public double shrinkage(double[] root, double[] shared) {
    double ratio =
        nextRow(all, root, shared, root.length)[roots.length]
            / nextRow(ignored, root, shared, nuisance)[roots.length];
    return ratio * ratio;
  }

  @Override
  public double variance(double[] root, double[] shared) {
    double seen = seen(root, nextRow(all, root, shared, root.length));
    double before = Vectors.dot(aim, aim);
    return Math.max(Math.ulp(before), before - Vectors.dot(aimSeen, aimSeen) - seen * seen);
  }

  @Override
  public int work() {
    return roots.length * (roots.length + (roots.length > 0 ? roots[0].length : 0));
  }

  private double seen(double[] root, double[] row) {
    return (dot(aim, root, aim.length) - dot(aimSeen, row, aimSeen.length)) / row[roots.length];
  }

  private double[] nextRow(double[][] factor, double[] root, double[] shared, int normals) {
    double[] row = Arrays.copyOf(shared, roots.length + 1);
    for (int other = 0; other < roots.length; other++) {
      row[other] += dot(root, roots[other], normals) - dot(row, factor[other], other);
      row[other] /= factor[other][other];
    }
    double unexplained = row[roots.length] + dot(root, root, normals) - dot(row, row, roots.length);
    // A reading's own noise is never explained by others, whatever rounding says.
    row[roots.length] = Math.sqrt(1 + Math.max(0, unexplained));
    return row;
  }

  private static double dot(double[] first, double[] second, int length) {
    double sum = 0;
    for (int index = 0; index < length; index++) {
      sum += first[index] * second[index];
    }
    return sum;
  }
}
