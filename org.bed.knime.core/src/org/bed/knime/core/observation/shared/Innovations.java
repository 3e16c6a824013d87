package org.bed.knime.core.observation.shared;

import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/**
 * One member's measurements, each against what the earlier ones of its group lead one to expect:
 * the prediction error decomposition (Schweppe 1965).
 *
 * <p>Censored readings come last. Each gives its probability, and then conditions the rest as the
 * Gaussian with the same mean and variance would (Mendell and Elston 1974). That is exact for one
 * censored reading in a group, and an approximation for more.
 */
public final class Innovations {
  private final Factor factor;
  private final GroupFactor[] parts;
  private final double[] scores;
  private final double[] sds;
  private final double[] shares;
  private final double[] whitened;
  private double logLikelihood;
  private boolean censored;

  /**
   * From each value less its mean, on the working scale.
   *
   * @param logStretch what turns a log-density on that scale into that of the values
   */
  public Innovations(Factor factor, double[] residuals, double[] sides, double logStretch) {
    this.factor = factor;
    logLikelihood = logStretch - factor.logRoot();
    parts = new GroupFactor[factor.groups().size()];
    scores = new double[residuals.length];
    sds = new double[residuals.length];
    shares = Vectors.filled(residuals.length, 1);
    whitened = new double[residuals.length];
    for (int group = 0; group < parts.length; group++) {
      decompose(group, residuals, sides);
    }
  }

  private void decompose(int index, double[] residuals, double[] sides) {
    Layout.Group group = factor.groups().get(index);
    int[] rows = group.rows();
    double[] left = Vectors.select(residuals, rows);
    parts[index] = factor.part(index);
    parts[index].whiten(left);
    for (int at = 0; at < group.exact(); at++) {
      sds[rows[at]] = parts[index].pivot(at);
      scores[rows[at]] = left[at];
      whitened[rows[at]] = left[at];
      logLikelihood -= 0.5 * left[at] * left[at];
    }
    if (group.exact() < rows.length) {
      censored = true;
      double[][] upper = ((GroupFactor.Triangle) parts[index]).upper().clone();
      censor(group, upper, left, sides);
      parts[index] = new GroupFactor.Triangle(upper, rows.length);
    }
  }

  /** Finishes the rows of the censored readings, in copies of this member's own. */
  private void censor(Layout.Group group, double[][] upper, double[] left, double[] sides) {
    for (int at = group.exact(); at < left.length; at++) {
      int row = group.rows()[at];
      upper[at] = upper[at].clone();
      Cholesky.eliminate(upper, at, group.exact(), at);
      sds[row] =
          Cholesky.pivot(upper[at][at], Math.pow(factor.sd(row), 2), factor.sizes().own()[row]);
      scores[row] = left[at] / sds[row];
      double room = -sides[row] * scores[row];
      shares[row] = Math.max(Double.MIN_NORMAL, StandardNormal.varianceLostBelow(room));
      whitened[row] = sides[row] * StandardNormal.depthBelow(room) / Math.sqrt(shares[row]);
      logLikelihood += StandardNormal.logBelow(room) - StandardNormal.LOG_PEAK;
      Cholesky.finish(upper[at], at, sds[row] / Math.sqrt(shares[row]));
      Cholesky.subtract(left, at + 1, whitened[row], upper[at]);
    }
  }

  /** Less ½·log(2π) for each reading. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** The factor that they were found with. */
  public Factor factor() {
    return factor;
  }

  /** How many {@link #sd}s a value, or its limit, lies above what was expected. */
  public double score(int row) {
    return scores[row];
  }

  /** The sd of a reading, given the earlier ones. */
  public double sd(int row) {
    return sds[row];
  }

  /** The share of an exact reading's information that a reading gives. */
  public double share(int row) {
    return shares[row];
  }

  /** What members with the same covariance have in common: censoring makes each one differ. */
  Object covariance() {
    return censored ? this : factor;
  }

  /** The residuals, {@link #whiten}ed. */
  double[] whitened() {
    return whitened;
  }

  /** The solution of Uᵀw = x, from the first elements of x. */
  double[] whiten(double[] vector) {
    double[] result = new double[scores.length];
    for (int group = 0; group < parts.length; group++) {
      int[] rows = factor.groups().get(group).rows();
      double[] own = Vectors.select(vector, rows);
      parts[group].whiten(own);
      for (int at = 0; at < rows.length; at++) {
        result[rows[at]] = own[at];
      }
    }
    return result;
  }
}
