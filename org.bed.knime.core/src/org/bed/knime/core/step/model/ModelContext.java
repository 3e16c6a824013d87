package org.bed.knime.core.step.model;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.variable.Variables;

/**
 * What the other tables offer a model. Names match regardless of case and surrounding space.
 *
 * @param place what messages call the model table: {@code model} or {@code truth}
 * @param parameters the names in the priors, or an ensemble's columns other than bookkeeping
 * @param variables the columns of the design, sites or measurements, other than bookkeeping, and
 *     how each is written
 * @param limits for each variable in the limits table, by its lower-case name, its lower and upper
 *     limit
 */
public record ModelContext(
    String place, List<String> parameters, Variables variables, Map<String, double[]> limits) {
  /** A context in which all variables hold numbers. */
  public ModelContext(
      String place, List<String> parameters, List<String> variables, Map<String, double[]> limits) {
    this(place, parameters, Variables.numeric(variables), limits);
  }
}
