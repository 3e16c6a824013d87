package org.bed.knime.benchmarks.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** Prints the table of error against model runs in docs/speed.md. */
public final class AccuracyStudy {
  private static final List<String> STUDIES =
      List.of("eig-strength", "eig-network", "eig-huan-marzouk", "eig-sharp");
  private static final int[] BUDGETS = {4096, 16_384};
  private static final int SEEDS = 20;

  private enum Method {
    PRIOR("prior as proposal", 0),
    PAPER("paper, 1 group", 1),
    GROUPED("paper, 3 groups", 3),
    EXACT("exact weights, 5 groups", 5),
    DEFAULT("default", EssGrouping.AUTOMATIC);

    final String title;
    final int groups;

    Method(String title, int groups) {
      this.title = title;
      this.groups = groups;
    }
  }

  private final Experiment experiment;
  private final Simulator simulator;

  /** The information, then the gradient: the middles of the study's expected ranges. */
  private final double[] truth;

  private AccuracyStudy(Experiment experiment, Table expected) {
    this.experiment = experiment;
    this.simulator = experiment.knowledge().simulator();
    this.truth =
        Arrays.stream(Vectors.plus(expected.numbers("low"), 1, expected.numbers("high")))
            .map(sum -> sum / 2)
            .toArray();
  }

  /** Measures the named reference studies, or the usual four. */
  public static void main(String[] names) {
    System.out.println(
        "| study | estimator | model runs | EIG error | gradient error | model runs | EIG error |"
            + " gradient error | flagged |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    for (String name : names.length == 0 ? STUDIES : List.of(names)) {
      Inputs inputs = StudyFolder.reference(name).inputs();
      Table design = inputs.get(Ports.DESIGN);
      try (Study study = Study.open(inputs, List.of(design), Monitor.SILENT)) {
        Experiment experiment =
            new Experiment(
                Knowledge.prior(study.simulator()),
                DesignTable.read(design, study.variables()),
                study.bound().slopeVariables());
        AccuracyStudy measured = new AccuracyStudy(experiment, inputs.get(Port.of("expected", "")));
        for (Method method : Method.values()) {
          System.out.println(
              "| "
                  + (method == Method.PRIOR ? "`" + name + "`" : "")
                  + " | "
                  + method.title
                  + " |"
                  + measured.cells(method));
        }
      }
    }
  }

  private String cells(Method method) {
    StringBuilder cells = new StringBuilder();
    double[] slopes = Arrays.copyOfRange(truth, 1, truth.length);
    int flagged = 0;
    for (int budget : BUDGETS) {
      Sampling sampling = sampling(method, budget);
      long before = simulator.runs();
      double eigSquares = 0;
      double gradientSquares = 0;
      for (int seed = 1; seed <= SEEDS; seed++) {
        Estimate estimate = estimate(method, sampling, new Seed(seed));
        double[] miss = Vectors.plus(estimate.gradient(), -1, slopes);
        eigSquares += Math.pow(estimate.eig() - truth[0], 2);
        gradientSquares += Vectors.dot(miss, miss);
        flagged += estimate.reliable() ? 0 : 1;
      }
      cells.append(
          String.format(
              Locale.ROOT,
              " %,d | %s | %s%% |",
              (simulator.runs() - before) / SEEDS,
              sampling.weights() == Weights.PAPER
                  ? "–"
                  : Numbers.brief(Math.sqrt(eigSquares / SEEDS), 2),
              Numbers.brief(
                  100 * Math.sqrt(gradientSquares / SEEDS / Vectors.dot(slopes, slopes)), 2)));
    }
    return cells + " " + flagged + " |";
  }

  /**
   * The product's estimators get their usual settings and the budget, with no pilot run. For the
   * others, half the runs go to outer samples.
   */
  private static Sampling sampling(Method method, int budget) {
    if (method == Method.EXACT || method == Method.DEFAULT) {
      return new Sampling(
          Integer.parseInt(Estimator.OUTER.defaultValue()),
          Integer.parseInt(Estimator.INNER.defaultValue()),
          method.groups,
          Weights.EXACT,
          Target.ALL,
          budget);
    }
    return new Sampling(
        budget / 2,
        budget / 2 / (1 + method.groups),
        method.groups,
        method == Method.PRIOR ? Weights.EXACT : Weights.PAPER,
        Target.ALL,
        Long.MAX_VALUE);
  }

  private Estimate estimate(Method method, Sampling sampling, Seed seed) {
    if (method != Method.PRIOR) {
      return EigEstimator.estimate(experiment, sampling, seed, Monitor.SILENT);
    }
    Sample outer = sample(sampling.outer(), OuterSamples.BATCHES, seed.child("outer"));
    Sample inner = sample(sampling.inner(), InnerSamples.BATCHES, seed.child("inner"));
    return EigEstimator.exact(
        OuterSamples.simulate(outer.signals(), outer.batches(), seed),
        new double[outer.size()],
        inner,
        new double[inner.size()],
        Monitor.SILENT);
  }

  private Sample sample(int count, int batchCount, Seed seed) {
    int[] batches = Sobol.batches(count, batchCount);
    double[][] points = experiment.knowledge().draw(batches, seed, Monitor.SILENT);
    return new Sample(
        simulator.sample(points, experiment.design(), experiment.variables(), Monitor.SILENT),
        batches);
  }
}
