package org.bed.knime.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/**
 * How long acebayes takes to find a design that is worth as much as ours. Its passes take minutes,
 * so they are kept in {@code out/acebayes}, and are made again only if that folder is deleted.
 */
final class CoordinateExchange {
  private static final Path PASSES = Path.of("out", "acebayes");
  private static final String DETAILS =
      "| study | our design | acebayes' best | after | its passes, in nats |\n|---|---|---|---|---|";

  /** Designs this close, in nats, count as equal: twice the error of their difference. */
  private static final double EQUAL = 0.02;

  /** A fifth of its default for comparing designs, which is 25 times less work, and its default. */
  private static final List<String> SAMPLES = List.of("4000", "1000");

  private CoordinateExchange() {}

  static void measure(Findings findings) {
    compare("15 sampling times", "design-pharmacokinetics", 15, 200, findings);
    compare("16 runs of a logistic model", "noise-four-factor-logistic", 16, 400, findings);
  }

  private static void compare(
      String name, String study, int count, int seconds, Findings findings) {
    String work = name + ", to equal worth, whole process";
    String folder = StudyFolder.REFERENCES.resolve(study).toString();
    double ours =
        Timing.inTurns(
            3, () -> Timing.bed("", "design", folder, "--count=" + count, "--threads=1"))[0];
    double ourWorth = worth(study, StudyFolder.read(Timing.OUT).table("design"));
    if (!Files.exists(PASSES.resolve(study).resolve("passes.csv")) && !drive(study, seconds)) {
      findings.add(new Row(work, Row.duration(ours), "not measured: Rscript has no acebayes", ""));
      return;
    }
    StudyFolder passes = StudyFolder.read(PASSES.resolve(study));
    double[] spent = passes.table("passes").numbers("seconds");
    StringBuilder trace = new StringBuilder();
    double best = Double.NEGATIVE_INFINITY;
    int pass = 0;
    while (pass < spent.length && best < ourWorth - EQUAL) {
      double found = worth(study, passes.table(Integer.toString(++pass)));
      trace.append(pass > 1 ? ", " : "").append(Numbers.brief(found, 3));
      best = Math.max(best, found);
    }
    double theirs = spent[pass - 1];
    String bound = best < ourWorth - EQUAL ? "over " : "";
    findings.add(
        new Row(
            work,
            Row.duration(ours),
            "acebayes: " + bound + Row.duration(theirs),
            bound + Row.times(theirs / ours)));
    findings.add(
        DETAILS,
        Row.line(
            "`" + study + "`",
            Numbers.brief(ourWorth, 3),
            Numbers.brief(best, 3),
            Row.duration(theirs),
            trace));
  }

  /** Both sides' designs are valued alike, on random numbers that no search has seen. */
  private static double worth(String study, Table design) {
    return StudyFolder.reference(study)
        .with("design", design)
        .run("eig", Map.of("outer", 16_384, "seed", 1000))
        .table("estimate")
        .numbers("eig")[0];
  }

  private static boolean drive(String study, int seconds) {
    ProcessBuilder builder =
        new ProcessBuilder(
            "Rscript",
            Path.of("benchmarks", "r", "drive_acebayes.R").toString(),
            study,
            Integer.toString(seconds),
            SAMPLES.get(0),
            SAMPLES.get(1),
            PASSES.resolve(study).toString());
    builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
    try {
      return builder.inheritIO().start().onExit().join().exitValue() == 0;
    } catch (IOException missing) {
      System.err.println(missing.getMessage());
      return false;
    }
  }
}
