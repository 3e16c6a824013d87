package org.bed.knime.benchmarks.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.benchmarks.accuracy.NistSet;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * How long emcee takes for as many effective samples as a belief has. Both run warm on one thread.
 * Ours is the whole step from the prior; emcee starts in the posterior.
 */
final class EnsembleWalkers {
  /** The scatter of so many beliefs' means gives their effective size to about a quarter. */
  private static final int SEEDS = 32;

  private static final double WARM_UP_SECONDS = 5;
  private static final String DETAILS =
      "| belief | effective samples | largest gap to emcee's means, in sds |\n|---|--:|--:|";

  private EnsembleWalkers() {}

  /** Hahn1 is left out unless {@code NIST_DATA} names the folder of NIST's files. */
  static void measure(Findings findings) {
    try {
      compare("Prairie Grass", StudyFolder.reference("belief-prairie-grass"), findings);
      String folder = System.getenv("NIST_DATA");
      if (folder == null) {
        findings.add(new Row("A belief on Hahn1", "", "not measured: set NIST_DATA", ""));
      } else {
        compare("Hahn1", NistSet.read(Path.of(folder, "Hahn1.dat")).study(), findings);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static void compare(String name, StudyFolder study, Findings findings)
      throws IOException {
    Timing.warmUp(WARM_UP_SECONDS, () -> belief(study, 0));
    double[][] means = new double[SEEDS][];
    double[] times = new double[SEEDS];
    for (int index = 0; index < SEEDS; index++) {
      int seed = index;
      times[seed] =
          Timing.seconds(() -> means[seed] = belief(study, seed).table("summary").numbers("mean"));
    }
    StepResult result = belief(study, 0);
    double[] sds = result.table("summary").numbers("sd");
    double[][] columns = Vectors.transpose(means);
    double effective =
        IntStream.range(0, sds.length)
            .mapToDouble(row -> sds[row] * sds[row] / Vectors.variance(columns[row]))
            .min()
            .orElseThrow();
    Path folder = Timing.OUT.resolve("emcee");
    study.with("start", result.table("ensemble")).write(folder);
    String[] reply = drive(folder, effective);
    String work = "A belief on " + name + ", to equal effective samples, one thread";
    if (reply.length < 2 + sds.length) {
      findings.add(Row.alone(work, Timing.median(times), Script.EMCEE));
      return;
    }
    findings.add(
        Row.ratio(work, Timing.median(times), "emcee " + reply[0], Numbers.parse(reply[1])));
    double gap =
        IntStream.range(0, sds.length)
            .mapToDouble(
                row ->
                    Math.abs(Numbers.parse(reply[2 + row]) - Vectors.mean(columns[row])) / sds[row])
            .max()
            .orElseThrow();
    findings.add(DETAILS, Row.line(name, Numbers.brief(effective, 2), Numbers.brief(gap, 1)));
  }

  private static StepResult belief(StudyFolder study, int seed) {
    return study.run("belief", Map.of("seed", seed), Timing.onThreads(1));
  }

  /** The words that the driver prints; none if it cannot run. */
  private static String[] drive(Path folder, double effective) {
    List<String> command = new ArrayList<>(Script.EMCEE.command());
    command.addAll(List.of(folder.toString(), Double.toString(effective)));
    try {
      Process process = PythonWorker.process(command);
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
          .trim()
          .split(" ", -1);
    } catch (IOException missing) {
      System.err.println(missing.getMessage());
      return new String[0];
    }
  }
}
