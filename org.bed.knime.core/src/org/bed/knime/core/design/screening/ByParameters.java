package org.bed.knime.core.design.screening;

import org.bed.knime.core.support.Vectors;

/**
 * A posterior as the Cholesky factor R of its precision, which Givens rotations update by rank one
 * (Gill, Golub, Murray and Saunders 1974). It knows no shared errors.
 */
final class ByParameters implements LinearPosterior {
  /** R's upper triangle by rows, with the reciprocals of its diagonal. */
  private final double[] factor;

  private final int nuisance;
  private final double[] aim;

  /** R⁻ᵀ times the aim, whose squared length is its variance. */
  private final double[] aimLeft;

  private ByParameters(double[] factor, int nuisance, double[] aim) {
    this.factor = factor;
    this.nuisance = nuisance;
    this.aim = aim;
    this.aimLeft = solve(aim);
  }

  static ByParameters prior(int dimension, int nuisance, double[] aim) {
    double[] factor = new double[dimension * (dimension + 1) / 2];
    for (int row = 0, at = 0; row < dimension; at += dimension - row++) {
      factor[at] = 1;
    }
    return new ByParameters(factor, nuisance, aim);
  }

  @Override
  public LinearPosterior with(double[] root, double[] shared) {
    double[] next = new double[factor.length];
    double[] rest = root.clone();
    int at = 0;
    for (int row = 0; row < rest.length; row++) {
      double tangent = rest[row] * factor[at];
      double cosine = 1 / Math.sqrt(1 + tangent * tangent);
      double sine = tangent * cosine;
      next[at] = factor[at++] * cosine;
      for (int column = row + 1; column < rest.length; column++, at++) {
        next[at] = cosine * factor[at] + sine * rest[column];
        rest[column] = cosine * rest[column] - sine * factor[at];
      }
    }
    return new ByParameters(next, nuisance, aim);
  }

  @Override
  public double shrinkage(double[] root, double[] shared) {
    double[] white = solve(root);
    double ignored = 1;
    for (int index = 0; index < nuisance; index++) {
      ignored += white[index] * white[index];
    }
    return (1 + Vectors.dot(white, white)) / ignored;
  }

  @Override
  public double variance(double[] root, double[] shared) {
    double[] white = solve(root);
    double square = Vectors.dot(white, white);
    // Summed from the parts along and across the reading, so that nothing cancels.
    double along = square > 0 ? Vectors.dot(white, aimLeft) / square : 0;
    double[] across = Vectors.plus(aimLeft, -along, white);
    return Vectors.dot(across, across) + along * along * square / (1 + square);
  }

  @Override
  public int work() {
    return factor.length;
  }

  private double[] solve(double[] vector) {
    double[] rest = vector.clone();
    int at = 0;
    for (int row = 0; row < rest.length; row++) {
      double value = rest[row] * factor[at++];
      rest[row] = value;
      for (int column = row + 1; column < rest.length; column++) {
        rest[column] -= value * factor[at++];
      }
    }
    return rest;
  }
}
