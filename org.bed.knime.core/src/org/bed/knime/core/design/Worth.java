package org.bed.knime.core.design;

import java.util.List;
import org.bed.knime.core.eig.Estimate;

/**
 * What a design is worth to a search: its information in nats, or minus the logarithm of a
 * quantity's expected sd.
 *
 * @param value more is better; −∞ if the model fails at the design
 * @param error its standard error
 * @param reliable whether it can be trusted to within that
 */
public record Worth(double value, double error, boolean reliable) {
  /** Of a design at which the model fails. */
  public static final Worth NONE = new Worth(Double.NEGATIVE_INFINITY, 0, true);

  /** The information of an estimate. */
  public static Worth of(Estimate estimate) {
    return new Worth(estimate.eig(), estimate.stdError(), estimate.reliable());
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
