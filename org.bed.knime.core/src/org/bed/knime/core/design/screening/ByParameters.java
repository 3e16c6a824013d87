package org.bed.knime.core.design.screening;

import org.bed.knime.core.math.UpperTriangle;
import org.bed.knime.core.support.Vectors;

/**
 * A posterior as the Cholesky factor R of its precision, which is updated by rank one. It knows no
 * shared errors.
 */
final class ByParameters implements LinearPosterior {
  private final UpperTriangle factor;

  private final int nuisance;
  private final double[] aim;

  /** R⁻ᵀ times the aim, whose squared length is its variance. */
  private final double[] aimLeft;

  private ByParameters(UpperTriangle factor, int nuisance, double[] aim) {
    this.factor = factor;
    this.nuisance = nuisance;
    this.aim = aim;
    this.aimLeft = factor.solveTransposed(aim);
  }

  static ByParameters prior(int dimension, int nuisance, double[] aim) {
    return new ByParameters(
        UpperTriangle.of(dimension, (row, column) -> row == column ? 1 : 0), nuisance, aim);
  }

  @Override
  public LinearPosterior with(double[] root, double[] shared) {
    return new ByParameters(factor.with(root), nuisance, aim);
  }

  @Override
  public double shrinkage(double[] root, double[] shared) {
    double[] white = factor.solveTransposed(root);
    double ignored = 1;
    for (int index = 0; index < nuisance; index++) {
      ignored += white[index] * white[index];
    }
    return (1 + Vectors.dot(white, white)) / ignored;
  }

  @Override
  public double variance(double[] root, double[] shared) {
    double[] white = factor.solveTransposed(root);
    double square = Vectors.dot(white, white);
    // Summed from the parts along and across the reading, so that nothing cancels.
    double along = square > 0 ? Vectors.dot(white, aimLeft) / square : 0;
    double[] across = Vectors.plus(aimLeft, -along, white);
    return Vectors.dot(across, across) + along * along * square / (1 + square);
  }

  @Override
  public int work() {
    return factor.size() * (factor.size() + 1) / 2;
  }
}
