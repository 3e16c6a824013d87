package org.bed.knime.benchmarks.speed;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** How long each contender takes to reach an accuracy, with the sample sizes that suit it best. */
final class TimeToAccuracy {
  private static final Path SIZES = Path.of("benchmarks", "sample-sizes.csv");
  private static final String PRODUCT = "bed";
  private static final String DETAILS =
      "| study | contender | method | outer | inner | seeds | RMS error | time |\n"
          + "|---|---|---|---|---|---|---|---|";

  /** A contender gets as many seeds as fit in this time, within the two bounds that follow. */
  private static final double SECONDS = 8;

  private static final int FEWEST_SEEDS = 16;
  private static final int MOST_SEEDS = 400;

  /** A row of the table of sizes. */
  private record Entry(String contender, Request request) {}

  private TimeToAccuracy() {}

  static void measure(Findings findings) {
    for (Goal goal : goals()) {
      String work = "Time to " + goal.error() + " nats on `" + goal.study() + "`, warm, one thread";
      double ours = Double.NaN;
      for (Entry entry : entries(goal)) {
        Optional<Contender> started = start(entry);
        if (started.isEmpty()) {
          findings.add(Row.alone(work, ours, script(entry)));
          continue;
        }
        try (Contender contender = started.get()) {
          double seconds = time(contender, goal, entry.request(), findings);
          if (entry.contender().equals(PRODUCT)) {
            ours = seconds;
          } else {
            String name = entry.contender() + ", " + entry.request().method();
            findings.add(Row.ratio(work, ours, name, seconds));
          }
        }
      }
    }
  }

  /** Searches from twice the inner samples of each entry, and prints the table anew. */
  static void tune(List<String> contenders) {
    System.out.println("study,contender,method,outer,inner");
    for (Goal goal : goals()) {
      for (Entry entry : entries(goal)) {
        boolean chosen = contenders.isEmpty() || contenders.contains(entry.contender());
        Request best = chosen ? retune(entry, goal) : entry.request();
        System.out.printf(
            Locale.ROOT,
            "%s,%s,%s,%d,%d%n",
            goal.study(),
            entry.contender(),
            best.method(),
            best.outer(),
            best.inner());
      }
    }
  }

  private static Request retune(Entry entry, Goal goal) {
    Request known = entry.request();
    try (Contender contender =
        start(entry).orElseThrow(() -> new IllegalStateException(script(entry).absence()))) {
      return new SizeSearch(contender, goal, warmUp(contender, known))
          .cheapest(known.method(), 2 * known.inner())
          .orElseThrow(
              () -> new IllegalStateException("Raise inner in " + SIZES + " for " + entry));
    }
  }

  private static double time(Contender contender, Goal goal, Request request, Findings findings) {
    List<Answer> answers =
        IntStream.rangeClosed(1, warmUp(contender, request))
            .mapToObj(seed -> contender.estimate(request.withSeed(seed)))
            .toList();
    double error =
        Math.sqrt(answers.stream().mapToDouble(goal::squaredError).average().orElseThrow());
    double seconds = Answer.medianSeconds(answers);
    findings.add(
        DETAILS,
        Row.line(
            goal.study(),
            contender.description(),
            request.method(),
            request.outer(),
            request.inner(),
            answers.size(),
            Numbers.brief(error, 2),
            Row.duration(seconds)));
    return seconds;
  }

  /** Warms a contender up, and says how many seeds it gets. */
  private static int warmUp(Contender contender, Request request) {
    Timing.warmUp(contender instanceof Product ? 6 : 1, () -> contender.estimate(request));
    return (int)
        Vectors.clamp(SECONDS / contender.estimate(request).cpuSeconds(), FEWEST_SEEDS, MOST_SEEDS);
  }

  private static List<Goal> goals() {
    return List.of(Goal.of("eig-huan-marzouk", 0.01), Goal.of("eig-pharmacokinetics", 0.02));
  }

  /** In the order of the file, which lists the product first. */
  private static List<Entry> entries(Goal goal) {
    Table table = StudyFolder.read(Path.of("benchmarks")).table("sample-sizes");
    return IntStream.range(0, table.rowCount())
        .filter(row -> table.require("study").text(row).equals(goal.study()))
        .mapToObj(
            row ->
                new Entry(
                    table.require("contender").text(row),
                    new Request(
                        goal.study(),
                        table.require("method").text(row),
                        (int) table.numbers("outer")[row],
                        (int) table.numbers("inner")[row],
                        0,
                        1)))
        .toList();
  }

  private static Optional<Contender> start(Entry entry) {
    return entry.contender().equals(PRODUCT) ? Optional.of(new Product()) : script(entry).start();
  }

  private static Script script(Entry entry) {
    return Script.valueOf(entry.contender().toUpperCase(Locale.ROOT));
  }
}
