package org.bed.knime.core.model.external;

import java.util.List;
import org.bed.knime.core.model.Design;

/**
 * How derivatives by design variables are taken when the server gives none: by one-sided
 * differences, which cost one more run for each variable, however many rows there are.
 *
 * @param always whether to ignore the server's derivatives
 * @param step the step, as a fraction of the distance between a variable's limits
 * @param limits the lower and upper limit of each of the model's variables, infinite if it has none
 */
public record Differences(boolean always, double step, List<double[]> limits) {

  /** Leaves three digits of a step that is tiny beside its variable. */
  private static final int LEAST_ULPS = 1024;

  /** The design with one variable of every row moved a step: up, or down at the upper limit. */
  Design moved(Design design, int variable) {
    double upper = limits.get(variable)[1];
    double range = upper - limits.get(variable)[0];
    double[][] rows = design.rows();
    for (double[] row : rows) {
      double value = row[variable];
      double scale = range > 0 && Double.isFinite(range) ? range : Math.max(1, Math.abs(value));
      double length = Math.max(step * scale, LEAST_ULPS * Math.ulp(value));
      row[variable] = value + length <= upper ? value + length : value - length;
    }
    return Design.of(rows);
  }
}
