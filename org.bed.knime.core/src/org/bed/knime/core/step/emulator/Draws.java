package org.bed.knime.core.step.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.emulator.Readings;
import org.bed.knime.core.model.emulator.Warp;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.NoiseSettings;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.step.study.UnknownNoise;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/**
 * An even sample of the priors, from which runs are chosen and by which they are judged.
 *
 * @param points the sample, on the standard scale
 * @param values a column for each name of the priors
 * @param uncertain the names that are neither fixed nor numbers of the noise
 */
record Draws(double[][] points, Table values, List<String> uncertain) {
  /** Choosing among candidates takes time with the square of their number. */
  static final int CANDIDATES = 512;

  static Draws of(PriorsTable priors, int count, Seed seed) {
    double[][] points = Sobol.PARAMETERS.normal(new int[count], priors.prior().dimension(), seed);
    return new Draws(
        points,
        Table.of("priors", priors.columns(points)),
        NoiseNumber.without(priors.prior().names()));
  }

  List<String> names() {
    return values.columnNames();
  }

  /** A row for each draw, with the named parameters. */
  double[][] rows(List<String> names) {
    return Vectors.transpose(names.stream().map(values::numbers).toArray(double[][]::new));
  }

  /** Readings whose rows hold the parameters, then the variables. */
  Readings readings(List<String> parameters, Variables variables, double[][] rows, double[] read) {
    List<String> names = Stream.concat(parameters.stream(), variables.stream()).toList();
    return new Readings(
        names,
        parameters.stream().map(this::warp).toList(),
        names.stream()
            .map(variables::coding)
            .map(coding -> coding.isCategory() ? coding.words() : List.<String>of())
            .toList(),
        rows,
        read);
  }

  private Warp warp(String name) {
    double[] sorted = Arrays.stream(values.numbers(name)).sorted().toArray();
    return Warp.evening(
        sorted[0],
        Vectors.quantile(sorted, 0.05),
        Vectors.quantile(sorted, 0.5),
        Vectors.quantile(sorted, 0.95));
  }

  /** The sd of a measurement by its prediction, with a typical noise_sd if that is uncertain. */
  DoubleUnaryOperator noise(ModelTable model, double[] readings) {
    Optional<double[]> drawn =
        values.find(NoiseNumber.SD.key()).map(column -> values.numbers(column.name()));
    if (drawn.isEmpty() && !NoiseSettings.isUnknown(model.settings())) {
      return model.noise()::sdAt;
    }
    double typical =
        drawn
            .map(sds -> Vectors.quantile(Arrays.stream(sds).sorted().toArray(), 0.5))
            .orElseGet(() -> UnknownNoise.typical(model.noise(), readings));
    return model.noise().with(NoiseNumber.SD, typical)::sdAt;
  }
}
