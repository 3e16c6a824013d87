package org.bed.knime.benchmarks.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/** The same commands on the same tables, by this checkout and by one of an earlier version. */
final class WholeJobs {
  private static final String VARIABLE = "BED_RELEASE";
  private static final String TABLE =
      "| whole job | now | the release | ratio | answer now | the release's |\n"
          + "|---|---|---|---|---|---|";
  private static final int ROUNDS = 3;

  private record Job(String name, String command, Path study, String... options) {
    /** Runs it with a checkout's {@code bed}. */
    void run(Path checkout) {
      List<String> words = new ArrayList<>(List.of(command, study.toString()));
      words.addAll(List.of(options));
      Timing.bed(checkout, "", words);
    }

    /** What shows that speed has not cost accuracy: a design's worth, or a belief's first line. */
    String lastAnswer() {
      boolean designs = command.equals("design");
      Table table = StudyFolder.read(Timing.OUT).table(designs ? "estimate" : "summary");
      return Numbers.brief(table.numbers(designs ? "eig" : "mean")[0], 4)
          + (designs ? " nats" : " ± " + Numbers.brief(table.numbers("sd")[0], 2));
    }
  }

  private WholeJobs() {}

  static void measure(Findings findings) {
    Optional<Path> given = Optional.ofNullable(System.getenv(VARIABLE)).map(Path::of);
    if (given.isEmpty()) {
      findings.add(TABLE, Row.line("not measured: set " + VARIABLE + " to a checkout of it"));
      return;
    }
    Path release = given.get();
    Path examples = release.resolve("examples");
    for (Path checkout : List.of(Timing.HERE, release)) {
      new Job("building", "eig", examples.resolve("source-strength")).run(checkout);
    }
    List<Job> jobs =
        List.of(
            new Job("Prairie Grass", "design", examples.resolve("prairie-grass")),
            new Job("Blood sampling", "design", examples.resolve("blood-sampling")),
            new Job(
                "A response surface",
                "design",
                StudyFolder.REFERENCES.resolve("trap-response-surface"),
                "--count=21"),
            new Job(
                "1,000 readings of a spectrum",
                "belief",
                written("spectrum", MadeStudies.spectrum(1000))),
            new Job(
                "The structural campaign", "campaign", examples.resolve("campaign-structural")));
    double logs = jobs.stream().mapToDouble(job -> Math.log(ratio(job, release, findings))).sum();
    findings.add(
        TABLE, Row.line("Geometric mean", "", "", Row.times(Math.exp(logs / jobs.size())), "", ""));
  }

  /** A belief from many readings, in a small heap. */
  static void manyReadings(Findings findings) {
    String study = written("decay", MadeStudies.decay(20_000)).toString();
    double seconds = Timing.inTurns(ROUNDS, () -> Timing.bed("-Xmx256m", "belief", study))[0];
    findings.add(Row.of("A belief from 20,000 readings, whole process, `-Xmx256m`", seconds));
  }

  private static double ratio(Job job, Path release, Findings findings) {
    List<Path> checkouts = List.of(Timing.HERE, release);
    double[][] times = new double[2][ROUNDS];
    String[] answers = new String[2];
    for (int turn = 0; turn < 2 * ROUNDS; turn++) {
      Path checkout = checkouts.get(turn % 2);
      times[turn % 2][turn / 2] = Timing.seconds(() -> job.run(checkout));
      answers[turn % 2] = job.lastAnswer();
    }
    double now = Timing.median(times[0]);
    double then = Timing.median(times[1]);
    findings.add(
        TABLE,
        Row.line(
            job.name() + " (`" + job.command() + "`)",
            Row.duration(now),
            Row.duration(then),
            Row.times(then / now),
            answers[0],
            answers[1]));
    return then / now;
  }

  private static Path written(String name, StudyFolder study) {
    Path folder = Timing.OUT.resolveSibling(name);
    try {
      study.write(folder);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return folder;
  }
}
