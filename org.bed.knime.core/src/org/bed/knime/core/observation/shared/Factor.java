package org.bed.knime.core.observation.shared;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.support.Vectors;

/**
 * The Cholesky factor of the measurements' covariance, group by group. The rows of censored
 * readings depend on the residuals, so they are left holding their covariance given the others.
 */
public final class Factor {
  private final Layout layout;
  private final List<Layout.Group> groups;
  private final Sizes sizes;
  private final GroupFactor[] parts;
  private final boolean rotates;
  private final double[] variances;
  private final double logRoot;

  Factor(Layout layout, List<Layout.Group> groups, Sizes sizes, boolean rotates) {
    this.rotates = rotates;
    this.layout = layout;
    this.groups = groups;
    this.sizes = sizes;
    variances = new double[sizes.own().length];
    parts = new GroupFactor[groups.size()];
    Arrays.setAll(parts, this::makePart);
    double sum = 0;
    for (int group = 0; group < parts.length; group++) {
      for (int at = 0; at < groups.get(group).exact(); at++) {
        sum += Math.log(parts[group].pivot(at));
      }
    }
    logRoot = sum;
  }

  /** Half the log-determinant of the covariance of the readings that are not censored. */
  double logRoot() {
    return logRoot;
  }

  private GroupFactor makePart(int index) {
    Layout.Group group = groups.get(index);
    int[] rows = group.rows();
    double own = sizes.own()[rows[0]];
    if (!rotates
        || rows.length == 1
        || group.exact() < rows.length
        || Arrays.stream(rows).anyMatch(row -> sizes.own()[row] != own)) {
      return new GroupFactor.Triangle(
          factorise(group, layout.correlations(sizes.scale()).get(index)), group.exact());
    }
    Arrays.stream(rows).forEach(row -> variances[row] = Math.pow(sizes.sharedSd(), 2) + own * own);
    return layout.rotation(index, sizes.scale()).factor(sizes.sharedSd(), own);
  }

  private double[][] factorise(Layout.Group group, double[] correlations) {
    int[] rows = group.rows();
    double[][] upper = new double[rows.length][];
    double variance = sizes.sharedSd() * sizes.sharedSd();
    double[] errors = Vectors.select(sizes.modelErrors(), rows);
    int first = 0;
    for (int at = 0; at < rows.length; first += rows.length - at, at++) {
      double[] row = new double[rows.length];
      System.arraycopy(correlations, first, row, at, rows.length - at);
      for (int column = at; column < row.length; column++) {
        row[column] *= variance;
      }
      for (int column = at; group.modelCovariances().length > 0 && column < row.length; column++) {
        row[column] += errors[at] * errors[column] * group.modelCovariances()[first + column - at];
      }
      double own = sizes.own()[rows[at]];
      row[at] += own * own;
      variances[rows[at]] = row[at];
      upper[at] = row;
      Cholesky.eliminate(upper, at, 0, Math.min(at, group.exact()));
      if (at < group.exact()) {
        Cholesky.finish(row, at, Cholesky.pivot(row[at], variances[rows[at]], own));
      }
    }
    return upper;
  }

  /** This factor if it serves the other sizes too, and otherwise theirs. */
  public Factor orFor(Sizes other) {
    return sizes.match(other) ? this : layout.factor(other, rotates);
  }

  boolean serves(Sizes other, boolean rotating) {
    return rotates == rotating && sizes.match(other);
  }

  /** The sd of a reading by itself. */
  public double sd(int row) {
    return Math.sqrt(variances[row]);
  }

  Sizes sizes() {
    return sizes;
  }

  List<Layout.Group> groups() {
    return groups;
  }

  GroupFactor part(int group) {
    return parts[group];
  }
}
