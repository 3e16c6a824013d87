package org.bed.knime.core.step.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.emulator.Validation;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Where among some rows an emulator is least exact. Cross-validation only knows the runs' own
 * places, so this takes the error that estimates allow for, which includes that of interpolation.
 *
 * @param ratio that error, in units of the noise
 * @param place the row, in words
 */
record WorstMiss(double ratio, String place) {
  /** Error and noise change slowly with the prediction, so that few members give their ratio. */
  private static final int MEMBERS = 32;

  /**
   * For rows of the model's variables, over some draws of its parameters.
   *
   * @param ownSd a row's own noise, or NaN for the model's
   */
  static WorstMiss of(
      ForwardModel model,
      Variables variables,
      double[][] rows,
      ToDoubleFunction<double[]> ownSd,
      Draws draws,
      ModelTable table,
      Monitor monitor) {
    ModelError error = model.error().orElseThrow();
    int count = Math.min(MEMBERS, draws.values().rowCount());
    double[][] columns =
        model.parameters().stream()
            .map(name -> Arrays.copyOf(draws.values().numbers(name), count))
            .toArray(double[][]::new);
    Predictions predicted =
        model.predict(
            new Members(count, columns), Design.of(rows), ForwardModel.NO_SLOPES, monitor);
    DoubleUnaryOperator noise =
        draws.noise(
            table,
            IntStream.range(0, rows.length)
                .mapToObj(predicted::values)
                .flatMapToDouble(Arrays::stream)
                .toArray());
    double[] ratios = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      double own = ownSd.applyAsDouble(rows[row]);
      DoubleUnaryOperator sd = Double.isNaN(own) ? noise : f -> own;
      double squares =
          Arrays.stream(predicted.values(row))
              .map(f -> Math.pow(Math.hypot(1, error.growth() * f) / sd.applyAsDouble(f), 2))
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      ratios[row] = Math.sqrt(squares * error.covariance(rows[row], rows[row]));
    }
    int worst = Vectors.argMax(ratios);
    List<String> place = new ArrayList<>();
    for (int at = 0; at < rows[worst].length; at++) {
      place.add(variables.get(at) + " = " + variables.coding(at).text(rows[worst][at]));
    }
    return new WorstMiss(ratios[worst], Names.list(place));
  }

  boolean rivalsNoise() {
    return ratio > Validation.RIVALS_NOISE;
  }

  /** The rest of a sentence that starts by saying which rows were judged. */
  String words() {
    return "the emulator may be off by "
        + Numbers.brief(ratio, 2)
        + " times the noise"
        + (place.isEmpty() ? "." : " (" + place + ").");
  }
}
