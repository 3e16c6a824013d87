package org.bed.knime.core.goal;

import java.util.List;
import org.bed.knime.core.eig.precision.Slope;
import org.bed.knime.core.eig.sample.Estimate;

/**
 * What a design is worth for a {@link Goal}, on a scale where 0.01 is a small gain.
 *
 * @param value more is better; −∞ if the model fails at the design
 * @param error its standard error
 * @param reliable whether it can be trusted to within that
 * @param gradient by component: measurement × variables + variable; empty if none was asked for
 * @param gradientErrors the standard error of each
 */
public record Worth(
    double value, double error, boolean reliable, double[] gradient, double[] gradientErrors) {
  /** Of a design at which the model fails. */
  public static final Worth NONE = new Worth(Double.NEGATIVE_INFINITY, 0, true);

  /** Without a gradient. */
  public Worth(double value, double error, boolean reliable) {
    this(value, error, reliable, new double[0], new double[0]);
  }

  /** The information of an estimate. */
  public static Worth of(Estimate estimate) {
    return new Worth(
        estimate.eig(),
        estimate.stdError(),
        estimate.reliable(),
        estimate.gradient(),
        estimate.gradientErrors());
  }

  /** The same with a gradient. */
  public Worth with(Slope slope) {
    return new Worth(value, error, reliable, slope.values(), slope.errors());
  }

  /** The value of each. */
  public static double[] values(List<Worth> all) {
    return all.stream().mapToDouble(Worth::value).toArray();
  }

  /** Whether the model works at the design. */
  public boolean exists() {
    return value > Double.NEGATIVE_INFINITY;
  }
}
