package org.bed.knime.core.eig.precision;

import org.bed.knime.core.support.Vectors;

/**
 * A gradient by the design.
 *
 * @param values by component; none if none was asked for
 * @param errors the standard error of each
 */
public record Slope(double[] values, double[] errors) {
  /** The weighted mean of one term for each outcome, as {@code [outcome][component]}. */
  static Slope mean(double[][] terms, double[] weights, int components) {
    Slope slope = new Slope(new double[components], new double[components]);
    for (int component = 0; component < components; component++) {
      double[] own = Vectors.column(terms, component);
      double mean = Moments.of(own, weights).mean();
      slope.values[component] = Double.isFinite(mean) ? mean : 0;
      slope.errors[component] = Spread.error(own, weights);
    }
    return slope;
  }

  /** That of a function of the number, whose derivative is the factor. */
  public Slope times(double factor) {
    double[] none = new double[values.length];
    return new Slope(
        Vectors.plus(none, factor, values), Vectors.plus(none, Math.abs(factor), errors));
  }
}
