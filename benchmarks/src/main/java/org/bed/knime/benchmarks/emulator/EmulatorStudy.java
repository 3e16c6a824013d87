package org.bed.knime.benchmarks.emulator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The tables of docs/emulator.md. The arguments name parts: blood, source and coverage. */
public final class EmulatorStudy {
  private static final int QUARTER_HOURS = 96;

  /** Each has runs of its own, so that no one lucky fit decides. */
  private static final int EMULATORS = 10;

  private static final int TRUTHS = 5;

  private EmulatorStudy() {}

  /** Prints the named parts, or all. */
  public static void main(String[] parts) throws IOException {
    Predicate<String> wanted = part -> parts.length == 0 || List.of(parts).contains(part);
    if (wanted.test("blood")) {
      blood();
    }
    if (wanted.test("source")) {
      source();
    }
    if (wanted.test("coverage")) {
      IntStream.of(8, 16, 32).forEach(EmulatorStudy::coverage);
    }
  }

  /** Fifteen times, among the quarter hours that a parameters-only server returns. */
  private static void blood() throws IOException {
    StudyFolder exact = StudyFolder.read(Path.of("examples", "blood-sampling"));
    Table times =
        table(
            Column.numbers(
                "t", IntStream.rangeClosed(1, QUARTER_HOURS).mapToDouble(k -> k / 4.0).toArray()));
    StudyFolder served =
        exact
            .with(
                "design", table(Column.numbers("k", scaled(exact.table("design").numbers("t"), 4))))
            .with(
                "limits",
                table(
                    Column.texts("variable", List.of("k")),
                    Column.numbers("lower", 1),
                    Column.numbers("upper", QUARTER_HOURS),
                    Column.numbers("step", 1),
                    Column.numbers("min_gap", 1)));
    try (LoopbackServer server =
        new LoopbackServer(
            rows -> List.of(3), rows -> QUARTER_HOURS, input -> predict(exact, input, times))) {
      Map<String, Object> settings =
          Map.of("output", "k", "noise_sd", 0.31622777, "noise_relative", 0.1);
      losses(
          "blood",
          exact,
          served,
          server,
          settings,
          found -> table(Column.numbers("t", scaled(found.numbers("k"), 0.25))),
          200,
          25,
          12);
    }
  }

  /** One sensor for a source anywhere in the unit square, through a server that is sent rows. */
  private static void source() throws IOException {
    StudyFolder exact = StudyFolder.reference("eig-location");
    UnaryOperator<double[]> model =
        input -> {
          IntFunction<double[]> column =
              at ->
                  IntStream.range(0, input.length / 3)
                      .mapToDouble(row -> input[2 + 3 * row + at])
                      .toArray();
          return predict(
              exact,
              input,
              table(
                  Column.numbers("x", column.apply(0)),
                  Column.numbers("y", column.apply(1)),
                  Column.numbers("t", column.apply(2))));
        };
    try (LoopbackServer server =
        new LoopbackServer(rows -> List.of(2, 3 * rows), rows -> rows, model)) {
      losses(
          "source",
          exact,
          exact,
          server,
          Map.of("noise_sd", 0.05),
          design -> design,
          500,
          200,
          50,
          25);
    }
  }

  private static void losses(
      String name,
      StudyFolder exact,
      StudyFolder served,
      LoopbackServer server,
      Map<String, Object> own,
      UnaryOperator<Table> translate,
      int... budgets) {
    ToDoubleFunction<Table> worth =
        design -> eig(exact.with("design", design).run("eig", Map.of("outer", 16_384)));
    double best = worth.applyAsDouble(exact.run("design", Map.of()).table("design"));
    System.out.printf(Locale.ROOT, "%s: the exact model's design gives %.3f nats%n", name, best);
    System.out.println(
        "| problem | `max_runs` | requests | promised | true worth | loss | warns |");
    for (int budget : budgets) {
      Map<String, Object> settings = new HashMap<>(own);
      settings.putAll(Map.of("url", server.url(), "max_runs", budget));
      server.evaluations.set(0);
      AtomicBoolean warned = new AtomicBoolean();
      Monitor monitor =
          new Monitor() {
            @Override
            public void warn(String message) {
              warned.compareAndSet(false, message.contains("emulator"));
            }
          };
      StepResult found =
          served
              .with("model", served.run("external-model", settings).table("model"))
              .run("design", Map.of(), monitor);
      double real = worth.applyAsDouble(translate.apply(found.table("design")));
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %d | %.3f | %.3f | %.3f | %s |%n",
          name,
          budget,
          server.evaluations.get(),
          eig(found),
          real,
          best - real,
          warned.get() ? "yes" : "no");
    }
  }

  /**
   * How often the 95% intervals from all twelve wells hold a truth that is drawn from the priors.
   */
  private static void coverage(int runs) {
    StudyFolder wells = StudyFolder.read(Path.of("examples", "wells"));
    StudyFolder exact =
        wells.with("model", wells.table("simulator")).with("design", wells.table("sites"));
    SplittableRandom random = new SplittableRandom(runs);
    int held = 0;
    int intervals = 0;
    double misses = 0;
    for (int seed = 0; seed < EMULATORS; seed++) {
      Table truths = simulate(exact, TRUTHS, -1 - seed);
      StepResult fitted = wells.with("runs", simulate(exact, runs, seed)).run("emulator", Map.of());
      misses += Vectors.mean(fitted.table("errors").numbers("times_noise")) / EMULATORS;
      for (int truth : Vectors.indices(TRUTHS)) {
        double[] values =
            IntStream.rangeClosed(1, wells.table("sites").rowCount())
                .mapToDouble(
                    k ->
                        truths.numbers("f[" + k + "]")[truth]
                            + truths.numbers("sd[" + k + "]")[truth] * random.nextGaussian())
                .toArray();
        Table summary =
            wells
                .with("model", fitted.table("model"))
                .with(
                    "measurements",
                    wells.table("sites").with(List.of(Column.numbers("value", values))))
                .run("belief", Map.of("members", 1024))
                .table("summary");
        for (int row = 0; row < summary.rowCount(); row++) {
          double real = truths.numbers(summary.require("parameter").text(row))[truth];
          held +=
              real >= summary.numbers("q025")[row] && real <= summary.numbers("q975")[row] ? 1 : 0;
          intervals++;
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %d runs | misses %.1f times the noise | %d of %d hold |%n",
        runs,
        misses,
        held,
        intervals);
  }

  private static Table simulate(StudyFolder exact, int count, int seed) {
    Table all =
        exact
            .run("prior-ensemble", Map.of("outer", 64, "inner", 64, "seed", seed))
            .table("ensemble");
    return exact
        .with("ensemble", all.select(Vectors.indices(count)))
        .run("forward-model", Map.of())
        .table("predictions");
  }

  /** The exact model, for the parameters that an input starts with. */
  private static double[] predict(StudyFolder exact, double[] input, Table design) {
    Column names = exact.table("priors").require("parameter");
    Table member =
        Table.of(
            "ensemble",
            IntStream.range(0, names.size())
                .mapToObj(at -> Column.numbers(names.text(at), input[at]))
                .toList());
    Table found =
        new StudyFolder(Map.of("model", exact.table("model"), "ensemble", member, "design", design))
            .run("forward-model", Map.of())
            .table("predictions");
    return IntStream.rangeClosed(1, design.rowCount())
        .mapToDouble(k -> found.numbers("f[" + k + "]")[0])
        .toArray();
  }

  private static double eig(StepResult result) {
    return result.table("estimate").numbers("eig")[0];
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  private static Table table(Column... columns) {
    return Table.of("table", List.of(columns));
  }
}
