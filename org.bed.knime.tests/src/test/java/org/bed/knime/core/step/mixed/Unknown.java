package org.bed.knime.core.step.mixed;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * A parameter of a generated study.
 *
 * @param cells its row of the priors
 * @param quantile its value by its cumulative probability
 */
record Unknown(String name, Map<String, Object> cells, DoubleUnaryOperator quantile) {
  static final NormalDistribution NORMAL = new NormalDistribution();

  static Unknown of(String name, String distribution, DoubleUnaryOperator quantile) {
    return new Unknown(name, Map.of(), quantile)
        .with("parameter", name)
        .with("distribution", distribution);
  }

  static Unknown normal(String name, double mean, double sd) {
    return of(name, "normal", p -> mean + sd * NORMAL.inverseCumulativeProbability(p))
        .with("mean", mean)
        .with("sd", sd);
  }

  static Unknown lognormal(String name, double median, double sd) {
    return of(
            name, "lognormal", p -> median * Math.exp(sd * NORMAL.inverseCumulativeProbability(p)))
        .with("mean", Math.log(median))
        .with("sd", sd);
  }

  static Unknown uniform(String name, double lower, double upper) {
    return of(name, "uniform", p -> lower + p * (upper - lower)).within(lower, upper);
  }

  Unknown within(double lower, double upper) {
    return with("lower", lower).with("upper", upper);
  }

  Unknown with(String column, Object cell) {
    Map<String, Object> more = new LinkedHashMap<>(cells);
    more.put(column, cell);
    return new Unknown(name, more, quantile);
  }

  double at(double probability) {
    return quantile.applyAsDouble(probability);
  }

  boolean isError() {
    return "error".equals(cells.get("role"));
  }
}
