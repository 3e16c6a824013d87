package org.bed.knime.core.belief;

import java.util.Arrays;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.support.Vectors;

/**
 * One parameter's belief in a few numbers.
 *
 * @param parameter which parameter
 * @param mean its mean
 * @param sd its standard deviation
 * @param mode its value at the mode of the physical parameters
 * @param low the value with 2.5% below it
 * @param high the value with 2.5% above it
 */
public record Summary(
    Parameter parameter, double mean, double sd, double mode, double low, double high) {
  /** From equally weighted values. */
  public static Summary of(Parameter parameter, double[] values, double mode) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return new Summary(
        parameter,
        Vectors.mean(values),
        Math.sqrt(Vectors.variance(values)),
        mode,
        Vectors.quantile(sorted, 0.025),
        Vectors.quantile(sorted, 0.975));
  }
}
