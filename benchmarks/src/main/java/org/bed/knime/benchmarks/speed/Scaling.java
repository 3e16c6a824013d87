package org.bed.knime.benchmarks.speed;

import java.util.ArrayList;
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
  private static final String USUAL = "(usual)";
  private static final String TABLE =
      "| study | ten times the | EIG | model runs | time | growth | live heap | growth |\n"
          + "|---|---|---|---|---|---|---|---|";

  /** One estimate; {@code grown} names the size that is ten times the usual one. */
  private record Job(String name, String grown, StudyFolder study, int outer, int inner) {
    Table run(Monitor monitor) {
      return study.run("eig", Map.of("outer", outer, "inner", inner), monitor).table("estimate");
    }

    double seconds() {
      Runnable work = () -> run(Timing.onThreads(1));
      Timing.warmUp(grown.equals(USUAL) ? 4 : 0, work);
      return Timing.inTurns(3, work)[0];
    }
  }

  private Scaling() {}

  static void measure(Findings findings) {
    List<Job> jobs =
        new ArrayList<>(sampleSizes("`eig-network`", StudyFolder.reference("eig-network")));
    jobs.addAll(sampleSizes("waves", waves(MEASUREMENTS, PARAMETERS)));
    jobs.add(new Job("waves", "measurements", waves(10 * MEASUREMENTS, PARAMETERS), OUTER, INNER));
    jobs.add(new Job("waves", "parameters", waves(MEASUREMENTS, 10 * PARAMETERS), OUTER, INNER));
    // All times come first: the collections that watch the heap shrink it, and regrowing is slow.
    double[] seconds = jobs.stream().mapToDouble(Job::seconds).toArray();
    double[] megabytes = new double[jobs.size()];
    int usual = 0;
    for (int index = 0; index < jobs.size(); index++) {
      Job job = jobs.get(index);
      usual = job.grown().equals(USUAL) ? index : usual;
      HeapWatch watch = new HeapWatch();
      Table estimate = job.run(watch);
      megabytes[index] = watch.megabytes();
      findings.add(
          TABLE,
          Row.line(
              job.name(),
              job.grown(),
              Numbers.brief(estimate.numbers("eig")[0], 3),
              estimate.require("model_runs").text(0),
              Row.duration(seconds[index]),
              Row.times(seconds[index] / seconds[usual]),
              Numbers.brief(megabytes[index], 2) + " MB",
              Row.times(megabytes[index] / megabytes[usual])));
    }
  }

  private static List<Job> sampleSizes(String name, StudyFolder study) {
    return List.of(
        new Job(name, USUAL, study, OUTER, INNER),
        new Job(name, "outer samples", study, 10 * OUTER, INNER),
        new Job(name, "inner samples", study, OUTER, 10 * INNER));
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
}
