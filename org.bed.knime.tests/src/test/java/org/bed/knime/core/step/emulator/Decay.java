package org.bed.knime.core.step.emulator;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.table.Table;

/** Runs of a·exp(−b·t), as the tables that a simulator's user might have. */
final class Decay {
  static final String PRIORS = "a,uniform,,,1,3,|b,uniform,,,0.2,1,";

  /** The rows that one run writes, each after its parameters. */
  @FunctionalInterface
  interface Output {
    Stream<String> rows(int run, double a, double b);
  }

  private Decay() {}

  static double at(double a, double b, double t) {
    return a * Math.exp(-b * t);
  }

  /** A row "t,value" for each time. */
  static Stream<String> rows(double a, double b, DoubleStream times) {
    return times.mapToObj(t -> t + "," + at(a, b, t));
  }

  /** Every half hour from 0 to 6. */
  static DoubleStream times() {
    return IntStream.rangeClosed(0, 12).mapToDouble(step -> step / 2.0);
  }

  static Run emulator(int runs, String columns, Output output) {
    double[][] even = Sobol.PARAMETERS.uniform(new int[runs], 2, new Seed(runs));
    StringBuilder table = new StringBuilder("a,b," + columns);
    for (int run = 0; run < runs; run++) {
      double a = 1 + 2 * even[run][0];
      double b = 0.2 + 0.8 * even[run][1];
      output.rows(run, a, b).forEach(row -> table.append("|" + a + "," + b + "," + row));
    }
    return Run.of("emulator").priors(PRIORS).set("noise_sd", 0.02).table("runs", table.toString());
  }

  static Run emulator(int runs) {
    return emulator(runs, "t,value", (run, a, b) -> rows(a, b, times()));
  }

  /** The model at a = 2.2 and b = 0.5. */
  static Run forward(Table model, String design) {
    return Run.of("forward-model")
        .table("model", model)
        .table("ensemble", "b,a|0.5,2.2")
        .table("design", design);
  }

  static double predict(Table model, String design) {
    return forward(model, design).output("predictions").numbers("f[1]")[0];
  }
}
