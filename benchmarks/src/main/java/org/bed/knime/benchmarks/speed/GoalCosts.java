package org.bed.knime.benchmarks.speed;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bed.knime.benchmarks.StudyFolder;

/**
 * What a design for each goal costs beside one for information, in processor time on one thread.
 */
final class GoalCosts {
  private static final int ROUNDS = 3;

  private GoalCosts() {}

  static void measure(Findings findings) {
    compare(
        findings,
        "inhibition",
        List.of(
            Map.of("count", 8),
            Map.of("count", 8, "quantity", "ki"),
            Map.of("count", 8, "decide", "mechanism"),
            Map.of("count", 8, "detect", 9),
            Map.of("decide", "mechanism", "enough", 0.9)));
    compare(
        findings,
        "blood-sampling",
        List.of(
            Map.of(),
            Map.of("quantity", "400/(volume*ke)"),
            Map.of("decide", "ke > 0.1"),
            Map.of("enough", 4.5)));
  }

  /** The first of the settings are those for information. */
  private static void compare(Findings findings, String example, List<Map<String, ?>> goals) {
    StudyFolder study = StudyFolder.read(Path.of("examples", example));
    double[][] times = new double[goals.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int goal = 0; goal < goals.size(); goal++) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        study.run("design", goals.get(goal), Timing.onThreads(1));
        times[goal][round] =
            1e-9 * (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
      }
    }
    for (int goal = 1; goal < goals.size(); goal++) {
      findings.add(
          Row.ratio(
              "`" + example + "` with " + new TreeMap<>(goals.get(goal)),
              Timing.median(times[goal]),
              "information",
              Timing.median(times[0])));
    }
  }
}
