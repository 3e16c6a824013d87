package org.bed.knime.core.eig;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/**
 * 95% intervals must hold the truth for 90% of the seeds, and be less than twice as wide as they
 * need to be. Right intervals miss that in 100 seeds now and then, so a miss is decided on 400. The
 * property coverage.full takes the default sample sizes.
 */
final class Coverage {
  static final long USUAL_BUDGET = 2_000_000;
  private static final boolean FULL = Boolean.getBoolean("coverage.full");

  /** By how many of its errors each seed missed the information and the gradient. */
  private final List<double[]> misses = new ArrayList<>();

  private int simulated;

  private Coverage() {}

  static void check(String name, Run run, double eig, double gradient) {
    check(name, run, Target.ALL, USUAL_BUDGET, eig, gradient);
  }

  /** The gradient is that by x of the first row. Groups are tried too if they were not needed. */
  static void check(String name, Run run, Target target, long budget, double eig, double gradient) {
    Inputs inputs = run.limits("x,0,2").inputs();
    Table table = inputs.get(Ports.DESIGN);
    try (Study study = Study.open(inputs, List.of(table), Monitor.SILENT)) {
      Design design = DesignTable.read(table, study.variables());
      for (int groups : new int[] {EssGrouping.AUTOMATIC, 3}) {
        Sampling sampling =
            new Sampling(
                FULL ? 4096 : 256, FULL ? 1024 : 256, groups, Weights.EXACT, target, budget);
        Coverage coverage = new Coverage();
        for (int seed = 1;
            seed <= 100 || (seed <= 400 && !(seed == 101 && coverage.holds()));
            seed++) {
          coverage.add(study, design, sampling, new Seed(seed), eig, gradient);
        }
        String counts =
            name + ", groups " + groups + ", " + Numbers.brief(eig) + " nats: " + coverage;
        System.out.println(counts);
        assertTrue(coverage.holds(), counts);
        if (2 * coverage.simulated > coverage.misses.size()) {
          return;
        }
      }
    }
  }

  private void add(
      Study study, Design design, Sampling sampling, Seed seed, double eig, double gradient) {
    Experiment experiment =
        new Experiment(
            study.knowledge(seed, Monitor.SILENT), design, study.bound().slopeVariables());
    long before = study.simulator().runs();
    Estimate estimate = EigEstimator.estimate(experiment, sampling, seed, Monitor.SILENT);
    simulated += study.simulator().runs() - before > sampling.outer() + sampling.inner() ? 1 : 0;
    misses.add(
        new double[] {
          (estimate.eig() - eig) / estimate.stdError(),
          (estimate.gradient()[0] - gradient) / estimate.gradientErrors()[0]
        });
  }

  /** Right errors give a typical miss near 1. */
  private boolean holds() {
    return Math.min(held(0), held(1)) >= 0.9 * misses.size()
        && Math.min(typical(0), typical(1)) > 0.5;
  }

  private long held(int quantity) {
    return misses.stream().filter(miss -> Math.abs(miss[quantity]) <= 1.96).count();
  }

  private double typical(int quantity) {
    return Math.sqrt(
        misses.stream().mapToDouble(miss -> miss[quantity] * miss[quantity]).sum() / misses.size());
  }

  @Override
  public String toString() {
    return String.format(
        "held %d and %d times in %d, with typical misses of %.2f and %.2f errors",
        held(0), held(1), misses.size(), typical(0), typical(1));
  }
}
