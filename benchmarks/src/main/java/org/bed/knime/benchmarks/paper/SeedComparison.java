package org.bed.knime.benchmarks.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.campaign.Scheme;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** Every scheme on many random sources with noisy measurements: how near, and how honest. */
final class SeedComparison {
  private static final int SEEDS = 40;

  private SeedComparison() {}

  private record Job(Case wrong, Scheme scheme, int seed) {}

  /** Runs the campaigns that the log lacks, each on one thread, and reports all that it holds. */
  static void run(List<Case> cases, List<Scheme> schemes, Report report) throws IOException {
    TrialLog log = new TrialLog(report.folder().resolve("seeds.csv"));
    List<Job> jobs = new ArrayList<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      for (Case wrong : cases) {
        for (Scheme scheme : schemes) {
          jobs.add(new Job(wrong, scheme, seed));
        }
      }
    }
    log.read().forEach(done -> jobs.remove(new Job(done.wrong(), done.scheme(), done.seed())));
    Parallel.forEach(
        jobs.size(),
        Monitor.SILENT,
        index -> {
          Job job = jobs.get(index);
          Trial trial = Trial.run(job.wrong(), job.scheme(), job.seed());
          log.append(trial);
          System.err.println((index + 1) + " of " + jobs.size() + ": " + trial.line());
        });
    report.table(
        "Random sources and noisy measurements",
        List.of(
            "case",
            "scheme",
            "95% region holds the source",
            "median error",
            "90th percentile of error"),
        summarise(log.read()));
  }

  /** One row for each case and scheme that has trials. */
  static List<List<String>> summarise(List<Trial> trials) {
    List<List<String>> rows = new ArrayList<>();
    for (Case wrong : Case.values()) {
      for (Scheme scheme : Scheme.values()) {
        List<Trial> own =
            trials.stream()
                .filter(each -> each.wrong() == wrong && each.scheme() == scheme)
                .toList();
        if (!own.isEmpty()) {
          double[] errors = own.stream().mapToDouble(Trial::error).sorted().toArray();
          rows.add(
              List.of(
                  Tables.word(wrong),
                  Tables.word(scheme),
                  own.stream().filter(Trial::covered).count() + " of " + own.size(),
                  Report.fixed(Vectors.quantile(errors, 0.5), 3),
                  Report.fixed(Vectors.quantile(errors, 0.9), 3)));
        }
      }
    }
    return rows;
  }
}
