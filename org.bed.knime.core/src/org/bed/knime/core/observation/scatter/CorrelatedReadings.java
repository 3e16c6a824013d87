package org.bed.knime.core.observation.scatter;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * Gaussian readings with correlated errors. With r the residuals, a row's pull is that element of
 * C⁻¹r. Moving the row's reading by gᵀC⁻¹r changes the covariance just as the design does. Both are
 * linear in r, so the outcomes' part is found once for all members with one covariance.
 */
public final class CorrelatedReadings implements JointScatter {
  private final double[] means;
  private final CorrelatedErrors errors;
  private final double[] whitenedMeans;
  private final double[] meanPulls;
  private final double logPeak;

  /** About these means. */
  public CorrelatedReadings(double[] means, CorrelatedErrors errors) {
    this.means = means;
    this.errors = errors;
    Derived own = new Derived(ReadingBlock.of(means), errors);
    whitenedMeans = Vectors.column(own.whitened, 0);
    meanPulls = errors.changes().length == 0 ? new double[0] : Vectors.column(own.pulls(), 0);
    double sum = 0;
    for (int row = 0; row < means.length; row++) {
      sum -= Math.log(errors.upper()[row][row]);
    }
    logPeak = sum;
  }

  @Override
  public double[] draw(double[] normals) {
    double[] reading = means.clone();
    for (int row = 0; row < means.length; row++) {
      Vectors.addScaled(reading, normals[row], errors.upper()[row]);
    }
    return reading;
  }

  @Override
  public double logDensity(double[] reading) {
    double[] left = Vectors.plus(reading, -1, means);
    double squares = 0;
    for (int row = 0; row < left.length; row++) {
      double[] upper = errors.upper()[row];
      double whitened = left[row] / upper[row];
      squares += whitened * whitened;
      for (int later = row + 1; later < left.length; later++) {
        left[later] -= whitened * upper[later];
      }
    }
    return logPeak - 0.5 * squares;
  }

  @Override
  public void addLogDensities(ReadingBlock block, double multiple, double[] sums) {
    double[][] whitened = derived(block).whitened;
    for (int row = 0; row < means.length; row++) {
      addSquares(
          sums, row == 0 ? multiple * logPeak : 0, whitened[row], whitenedMeans[row], multiple);
    }
  }

  private static void addSquares(
      double[] sums, double base, double[] ys, double mean, double multiple) {
    double factor = -0.5 * multiple;
    for (int outcome = 0; outcome < sums.length; outcome++) {
      double residual = ys[outcome] - mean;
      sums[outcome] = sums[outcome] + base + residual * residual * factor;
    }
  }

  @Override
  public Motion motion(int row) {
    return Motion.SLIDES;
  }

  @Override
  public void pulls(ReadingBlock block, int row, double[] result) {
    shift(derived(block).pulls()[row], -meanPulls[row], result);
  }

  @Override
  public void motions(ReadingBlock block, int row, int component, double slope, double[] result) {
    double own = slope - Vectors.dot(errors.changes()[component], meanPulls);
    shift(derived(block).motions(component), own, result);
  }

  @Override
  public boolean movesWithMeans() {
    return false;
  }

  private static void shift(double[] values, double amount, double[] result) {
    for (int outcome = 0; outcome < result.length; outcome++) {
      result[outcome] = values[outcome] + amount;
    }
  }

  private Derived derived(ReadingBlock block) {
    return block.derive(errors, Derived.class, () -> new Derived(block, errors));
  }

  /** The outcomes' parts. Those that only a gradient needs are made when it asks. */
  private static final class Derived {
    private final CorrelatedErrors errors;
    private final double[][] whitened;
    private final double[][] motions;
    private double[][] pulls = {};

    Derived(ReadingBlock block, CorrelatedErrors errors) {
      this.errors = errors;
      whitened = new double[errors.upper().length][];
      Arrays.setAll(whitened, row -> block.row(row).clone());
      errors.whiten(whitened);
      motions = new double[errors.changes().length][];
      Arrays.fill(motions, new double[0]);
    }

    double[][] pulls() {
      if (pulls.length == 0) {
        pulls = errors.pulls(whitened);
      }
      return pulls;
    }

    double[] motions(int component) {
      if (motions[component].length == 0) {
        motions[component] = new double[whitened[0].length];
        for (int row = 0; row < whitened.length; row++) {
          Vectors.addScaled(motions[component], errors.changes()[component][row], pulls()[row]);
        }
      }
      return motions[component];
    }
  }
}
