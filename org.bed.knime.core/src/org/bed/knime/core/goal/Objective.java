package org.bed.knime.core.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.FailedRunsException;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;

/**
 * The criterion: what trial designs are worth.
 *
 * @param knowledge what is known beforehand
 * @param goal what the measurements are for
 * @param sampling how hard each estimate works
 */
public record Objective(Knowledge knowledge, Goal goal, Sampling sampling) {
  /** Two for each of the batches that a standard error comes from. */
  static final int LEAST_SAMPLES = 32;

  /** The information. */
  public Objective(Knowledge knowledge, Sampling sampling) {
    this(knowledge, new InformationGoal(), sampling);
  }

  /** Whether the worth is an information, in nats. */
  public boolean isInformation() {
    return goal instanceof InformationGoal;
  }

  /** Whether it is the information about every parameter, with none integrated out. */
  public boolean isAboutAll() {
    return isInformation() && sampling.target().nuisance(knowledge.simulator().prior()).length == 0;
  }

  /** The same with other sampling. */
  public Objective with(Sampling other) {
    return new Objective(knowledge, goal, other);
  }

  /** The same with a part of the samples, for comparing designs. */
  public Objective thinned(int outerDivisor, int innerDivisor) {
    return with(
        sampling
            .atMost(
                Math.max(LEAST_SAMPLES, sampling.outer() / outerDivisor),
                Math.max(LEAST_SAMPLES, sampling.inner() / innerDivisor))
            .serving(Effort.COMPARE));
  }

  /**
   * The same with fewer outcomes, if a trial at a design shows that all would take over a quarter
   * of the budget. Cutting the budget instead would leave sharp outcomes unserved, and bias
   * comparisons.
   */
  public Objective affordableAt(Design design, Seed seed, Monitor monitor) {
    long before = knowledge.simulator().runs();
    Sampling trial = sampling.atMost(LEAST_SAMPLES, Math.max(LEAST_SAMPLES, sampling.inner() / 4));
    with(trial.serving(Effort.COMPARE)).worth(design, seed, monitor);
    double each = (knowledge.simulator().runs() - before - trial.inner()) / (double) trial.outer();
    int most =
        each > 0 ? (int) Math.max(LEAST_SAMPLES, sampling.budget() / 4.0 / each) : sampling.outer();
    return most >= sampling.outer()
        ? this
        : with(sampling.atMost(Integer.highestOneBit(most), sampling.inner()));
  }

  /** What a design is worth. Designs share their random numbers, so that differences are sharp. */
  public Worth worth(Design design, Seed seed, Monitor monitor) {
    return worth(
        new Experiment(knowledge, design, ForwardModel.NO_SLOPES), sampling, seed, monitor);
  }

  /** The same with a gradient for climbing. */
  public Worth slope(Design design, int[] variables, Seed seed, Monitor monitor) {
    return worth(
        new Experiment(knowledge, design, variables),
        sampling.serving(Effort.CLIMB),
        seed,
        monitor);
  }

  /** The information of a design, whatever the goal; empty if the model fails there. */
  public Optional<Estimate> information(Design design, Seed seed, Monitor monitor) {
    try {
      return Optional.of(
          EigEstimator.estimate(
              new Experiment(knowledge, design, ForwardModel.NO_SLOPES),
              sampling,
              seed,
              monitor.quiet()));
    } catch (FailedRunsException unusable) {
      return Optional.empty();
    }
  }

  /** The {@link #worth} of each. */
  public List<Worth> compare(List<Design> designs, Seed seed, Monitor monitor) {
    List<Worth> all = new ArrayList<>();
    for (Design design : designs) {
      monitor.progress(all.size() / (double) designs.size(), "Comparing designs");
      all.add(worth(design, seed, monitor));
    }
    return all;
  }

  /** The information of each estimate; −∞ for a design at which the model fails. */
  public static double[] scores(List<Optional<Estimate>> estimates) {
    return estimates.stream()
        .mapToDouble(each -> each.map(Estimate::eig).orElse(Double.NEGATIVE_INFINITY))
        .toArray();
  }

  private Worth worth(Experiment experiment, Sampling own, Seed seed, Monitor monitor) {
    try {
      return RunWorth.of(goal, experiment, own, seed, monitor.quiet());
    } catch (FailedRunsException unusable) {
      return Worth.NONE;
    }
  }
}
