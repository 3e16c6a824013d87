package org.bed.knime.benchmarks.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Studies of any size, which are made when they are needed. */
final class MadeStudies {
  private MadeStudies() {}

  /** Readings of a decay to a level, in three parameters. */
  static StudyFolder decay(int readings) {
    return measured("c0*exp(-c1*x) + c2", new double[] {5, 0.4, 1}, readings);
  }

  /** Readings of three peaks on a falling baseline, in eleven parameters. */
  static StudyFolder spectrum(int readings) {
    return measured(
        "c0*exp(-c1*x) + c2*exp(-((x - c3)/c4)^2) + c5/(1 + ((x - c6)/c7)^2)"
            + " + c8*exp(-((x - c9)/c10)^2)",
        new double[] {3, 0.2, 4, 2, 0.5, 3, 4.5, 0.4, 2, 8, 0.7},
        readings);
  }

  /** Sites in a square about a bump whose place and height are uncertain. */
  static StudyFolder sites(int count) {
    SplittableRandom random = new SplittableRandom(1);
    return new StudyFolder(
        Map.of(
            "model", model("exp(c2 - (x - c0)^2 - (y - c1)^2)", 0.2),
            "priors", normalPriors(3, 0.5),
            "sites",
                table(
                    Column.numbers("x", random.doubles(count, -2, 2).toArray()),
                    Column.numbers("y", random.doubles(count, -2, 2).toArray()))));
  }

  /** A linear model in so many factors from −1 to 1. */
  static StudyFolder factors(int count) {
    List<String> names = names("x", count);
    String sum =
        IntStream.range(0, count)
            .mapToObj(factor -> "c" + factor + "*x" + factor)
            .collect(Collectors.joining(" + "));
    return new StudyFolder(
        Map.of(
            "model", model(sum, 0.5),
            "priors", normalPriors(count, 1),
            "limits", limits(names, -1, 1)));
  }

  /** Runs of a smooth simulator in ten parameters, each read at 200 places. */
  static StudyFolder runs(int count) {
    int parameters = 10;
    int places = 200;
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[parameters + 2][places * count];
    for (int row = 0; row < places * count; row++) {
      double x = row % places / (places - 1.0);
      double exponent = 0;
      for (int k = 0; k < parameters; k++) {
        columns[k][row] = x == 0 ? random.nextGaussian() : columns[k][row - 1];
        exponent += 0.2 * columns[k][row] * Math.sin(2 * (k + 1) * x + k);
      }
      columns[parameters][row] = x;
      columns[parameters + 1][row] =
          Math.exp(exponent) + 0.3 * Math.sin(columns[0][row] * columns[1][row] * x);
    }
    List<String> names =
        Stream.concat(names("c", parameters).stream(), Stream.of("x", "value")).toList();
    Column[] runs = new Column[columns.length];
    Arrays.setAll(runs, index -> Column.numbers(names.get(index), columns[index]));
    return new StudyFolder(Map.of("priors", normalPriors(parameters, 1), "runs", table(runs)));
  }

  /**
   * A sum of cosines with uncertain amplitudes, squashed. The noise and the priors are scaled so
   * that the information hardly changes with the sizes, since a sharper experiment is more work.
   */
  static StudyFolder waves(int measurements, int parameters) {
    String sum =
        IntStream.range(0, parameters)
            .mapToObj(index -> "c" + index + "*cos(" + index * 4.0 / parameters + "*x)")
            .collect(Collectors.joining(" + "));
    return new StudyFolder(
        Map.of(
            "model", model("tanh(" + sum + ")", 0.125 * Math.sqrt(measurements)),
            "priors", normalPriors(parameters, 1 / Math.sqrt(parameters)),
            "design", evenly(measurements, Math.PI),
            "limits", limits(List.of("x"), 0, Math.PI)));
  }

  /** Each prior is uniform, from 0.7 to 1.4 times the true value. */
  private static StudyFolder measured(String formula, double[] truth, int readings) {
    List<String> names = names("c", truth.length);
    String known =
        IntStream.range(0, truth.length)
            .mapToObj(index -> names.get(index) + " = " + truth[index] + "; ")
            .collect(Collectors.joining());
    Table places = evenly(readings, 10);
    StudyFolder world = new StudyFolder(Map.of("truth", model(known + formula, 0.1)));
    // A design may have fewer rows than the measurements, so they are taken in parts.
    for (int from = 0; from < readings; from += 10_000) {
      int[] part = IntStream.range(from, Math.min(readings, from + 10_000)).toArray();
      StudyFolder planned = world.with("design", places.select(part));
      world =
          world.with(
              "measurements", planned.run("simulate-measurement", Map.of()).table("measurements"));
    }
    List<Column> priors = new ArrayList<>(distributions(names, "uniform"));
    for (Map.Entry<String, Double> end :
        List.of(Map.entry("lower", 0.7), Map.entry("upper", 1.4))) {
      priors.add(
          Column.numbers(
              end.getKey(),
              IntStream.range(0, truth.length)
                  .mapToDouble(index -> end.getValue() * truth[index])
                  .toArray()));
    }
    return new StudyFolder(
        Map.of(
            "model", model(formula, 0.1),
            "priors", Table.of("priors", priors),
            "measurements", world.table("measurements")));
  }

  private static Table model(String formula, double noise) {
    return table(
        Column.texts("setting", List.of("kind", "formula", "noise_sd")),
        Column.texts("value", List.of("formula", formula, Numbers.exact(noise))));
  }

  private static Table normalPriors(int count, double sd) {
    List<Column> columns = new ArrayList<>(distributions(names("c", count), "normal"));
    columns.add(constant("mean", count, 0));
    columns.add(constant("sd", count, sd));
    return Table.of("priors", columns);
  }

  private static List<Column> distributions(List<String> names, String distribution) {
    return List.of(
        Column.texts("parameter", names),
        Column.texts("distribution", Collections.nCopies(names.size(), distribution)));
  }

  private static Table limits(List<String> names, double lower, double upper) {
    return table(
        Column.texts("variable", names),
        constant("lower", names.size(), lower),
        constant("upper", names.size(), upper));
  }

  private static Table evenly(int rows, double end) {
    return table(
        Column.numbers(
            "x", IntStream.range(0, rows).mapToDouble(row -> end * (row + 0.5) / rows).toArray()));
  }

  private static Column constant(String name, int rows, double value) {
    return Column.numbers(name, IntStream.range(0, rows).mapToDouble(row -> value).toArray());
  }

  private static List<String> names(String stem, int count) {
    return IntStream.range(0, count).mapToObj(index -> stem + index).toList();
  }

  private static Table table(Column... columns) {
    return Table.of("made", List.of(columns));
  }
}
