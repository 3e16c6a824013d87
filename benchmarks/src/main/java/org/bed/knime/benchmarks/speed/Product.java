package org.bed.knime.benchmarks.speed;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/**
 * The product in this process. The method {@code value} is the information and its error alone, as
 * the peers give it. Any other is the whole step {@code eig}, with that setting {@code groups}.
 */
final class Product implements Contender {
  private final Map<String, StudyFolder> studies = new HashMap<>();

  @Override
  public String description() {
    return "bed";
  }

  @Override
  public Answer estimate(Request request) {
    StudyFolder study = studies.computeIfAbsent(request.study(), StudyFolder::reference);
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long wall = System.nanoTime();
    double[] numbers =
        request.method().equals("value") ? value(study, request) : step(study, request);
    return new Answer(
        1e-9 * (System.nanoTime() - wall),
        1e-9 * (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu),
        numbers[0],
        Arrays.copyOfRange(numbers, 1, numbers.length));
  }

  private static double[] value(StudyFolder folder, Request request) {
    Monitor monitor = Timing.onThreads(request.threads());
    Table design = folder.table("design");
    try (Study study = Study.open(folder.inputs(), List.of(design), monitor)) {
      Experiment experiment =
          new Experiment(
              Knowledge.prior(study.simulator()),
              DesignTable.read(design, study.variables()),
              ForwardModel.NO_SLOPES);
      Sampling sampling = Sampling.of(request.outer(), request.inner());
      return new double[] {
        EigEstimator.estimate(experiment, sampling, new Seed(request.seed()), monitor).eig()
      };
    }
  }

  /** The information, then its gradient. */
  private static double[] step(StudyFolder study, Request request) {
    Map<String, ?> settings =
        Map.of(
            "groups", request.method().replace("groups=", ""),
            "outer", request.outer(),
            "inner", request.inner(),
            "seed", request.seed());
    StepResult result = study.run("eig", settings, Timing.onThreads(request.threads()));
    return Vectors.concat(
        result.table("estimate").numbers("eig"), result.table("gradient").numbers("gradient"));
  }
}
