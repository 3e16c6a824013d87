package org.bed.knime.core.eig.precision;

import java.util.function.Function;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.reading.RunReadings;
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

  /** The mean over scenarios. */
  static <T> Slope mean(ScenarioMean<T> all, Function<T, Slope> slope) {
    Function<T, double[]> values = slope.andThen(Slope::values);
    return new Slope(all.means(values), all.errors(values, slope.andThen(Slope::errors)));
  }

  /**
   * By the runs' variables, where this is by the readings'. The errors add up, which bounds theirs.
   */
  public Slope byRuns(Experiment experiment) {
    if (values.length <= experiment.components()) {
      return this;
    }
    int[] into = experiment.componentsOfRuns();
    return new Slope(RunReadings.summed(values, into), RunReadings.summed(errors, into));
  }

  /** That of a function of the number, whose derivative is the factor. */
  public Slope times(double factor) {
    double[] none = new double[values.length];
    return new Slope(
        Vectors.plus(none, factor, values), Vectors.plus(none, Math.abs(factor), errors));
  }
}
