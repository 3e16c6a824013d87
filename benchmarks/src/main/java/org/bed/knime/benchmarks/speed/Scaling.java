package org.bed.knime.benchmarks.speed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Time and memory when one size of the job is ten times the usual one. */
final class Scaling {
  private static final int OUTER = 4096;
  private static final int INNER = 1024;
  private static final int MEASUREMENTS = 4;
  private static final int PARAMETERS = 4;
  private static final String TABLE =
      "| study | ten times the | EIG | model runs | time | growth | live heap | growth |\n|---|---|---|---|---|---|---|---|";

  /** The time and the peak of the live heap of one estimate. */
  private record Cost(double seconds, double megabytes, Table estimate) {}

  private Scaling() {}

  static void measure(Findings findings) {
    sampleSizes("`eig-network`", StudyFolder.reference("eig-network"), findings);
    StudyFolder waves = waves(MEASUREMENTS, PARAMETERS);
    Cost usual = sampleSizes("waves", waves, findings);
    report(
        "waves",
        "measurements",
        cost(waves(10 * MEASUREMENTS, PARAMETERS), OUTER, INNER),
        usual,
        findings);
    report(
        "waves",
        "parameters",
        cost(waves(MEASUREMENTS, 10 * PARAMETERS), OUTER, INNER),
        usual,
        findings);
  }

  private static Cost sampleSizes(String name, StudyFolder study, Findings findings) {
    Timing.warmUp(4, () -> estimate(study, OUTER, INNER, Timing.onThreads(1)));
    Cost usual = cost(study, OUTER, INNER);
    report(name, "(usual)", usual, usual, findings);
    report(name, "outer samples", cost(study, 10 * OUTER, INNER), usual, findings);
    report(name, "inner samples", cost(study, OUTER, 10 * INNER), usual, findings);
    return usual;
  }

  /**
   * A sum of cosines with uncertain amplitudes, squashed. The noise and the priors are scaled so
   * that the information hardly changes with the sizes, since a sharper experiment is more work.
   */
  static StudyFolder waves(int measurements, int parameters) {
    List<String> names = IntStream.range(0, parameters).mapToObj(index -> "c" + index).toList();
    String sum =
        IntStream.range(0, parameters)
            .mapToObj(
                index -> "c" + index + "*cos(" + index * PARAMETERS / (double) parameters + "*x)")
            .collect(Collectors.joining(" + "));
    String noise = Numbers.exact(0.125 * Math.sqrt(measurements));
    double[] sds = new double[parameters];
    Arrays.fill(sds, 1 / Math.sqrt(parameters));
    double[] places =
        IntStream.range(0, measurements)
            .mapToDouble(row -> Math.PI * (row + 0.5) / measurements)
            .toArray();
    return new StudyFolder(
        Map.of(
            "model",
            table(
                Column.texts("setting", List.of("kind", "formula", "noise_sd")),
                Column.texts("value", List.of("formula", "tanh(" + sum + ")", noise))),
            "priors",
            table(
                Column.texts("parameter", names),
                Column.texts("distribution", Collections.nCopies(parameters, "normal")),
                Column.numbers("mean", new double[parameters]),
                Column.numbers("sd", sds)),
            "design",
            table(Column.numbers("x", places)),
            "limits",
            table(
                Column.texts("variable", List.of("x")),
                Column.numbers("lower", 0),
                Column.numbers("upper", Math.PI))));
  }

  private static Table table(Column... columns) {
    return Table.of("waves", List.of(columns));
  }

  private static Cost cost(StudyFolder study, int outer, int inner) {
    HeapWatch watch = new HeapWatch();
    Table estimate = estimate(study, outer, inner, watch);
    double seconds = Timing.inTurns(3, () -> estimate(study, outer, inner, Timing.onThreads(1)))[0];
    return new Cost(seconds, watch.megabytes(), estimate);
  }

  private static Table estimate(StudyFolder study, int outer, int inner, Monitor monitor) {
    return study.run("eig", Map.of("outer", outer, "inner", inner), monitor).table("estimate");
  }

  private static void report(String study, String grown, Cost cost, Cost usual, Findings findings) {
    findings.add(
        TABLE,
        Row.line(
            study,
            grown,
            Numbers.brief(cost.estimate().numbers("eig")[0], 3),
            cost.estimate().require("model_runs").text(0),
            Row.duration(cost.seconds()),
            Row.times(cost.seconds() / usual.seconds()),
            Numbers.brief(cost.megabytes(), 2) + " MB",
            Row.times(cost.megabytes() / usual.megabytes())));
  }
}
