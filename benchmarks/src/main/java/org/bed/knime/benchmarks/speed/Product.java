package org.bed.knime.benchmarks.speed;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.step.StepResult;

/** The step {@code eig} in this process. Its method is the setting {@code groups}. */
final class Product implements Contender {
  private final Map<String, StudyFolder> studies = new HashMap<>();

  @Override
  public String description() {
    return "bed";
  }

  @Override
  public Answer estimate(Request request) {
    StudyFolder study = studies.computeIfAbsent(request.study(), StudyFolder::reference);
    Map<String, ?> settings =
        Map.of(
            "groups", request.method().replace("groups=", ""),
            "outer", request.outer(),
            "inner", request.inner(),
            "seed", request.seed());
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long wall = System.nanoTime();
    StepResult result = study.run("eig", settings, Timing.onThreads(request.threads()));
    return new Answer(
        1e-9 * (System.nanoTime() - wall),
        1e-9 * (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu),
        result.table("estimate").numbers("eig")[0],
        result.table("gradient").numbers("gradient"));
  }
}
