package org.bed.knime.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.Purpose;
import org.bed.knime.core.eig.Sampling;
import org.bed.knime.core.eig.precision.PrecisionEstimator;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.FailedRunsException;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.run.Monitor;

/**
 * The criterion: what trial designs are worth.
 *
 * @param knowledge what is known beforehand
 * @param sampling how hard each estimate works
 * @param quantity the one number that the measurements are for, if not for information
 */
public record Objective(Knowledge knowledge, Sampling sampling, Optional<Quantity> quantity) {
  /** Two for each of the batches that a standard error comes from. */
  private static final int LEAST_SAMPLES = 32;

  /** An expected sd from n outcomes is off by about this share over √n. */
  private static final double SD_SCATTER = 0.25;

  /** The information. */
  public Objective(Knowledge knowledge, Sampling sampling) {
    this(knowledge, sampling, Optional.empty());
  }

  /** Whether the information is about every parameter, with none integrated out. */
  public boolean isAboutAll() {
    return sampling.target().nuisance(knowledge.simulator().prior()).length == 0;
  }

  /** The same with a part of the samples, for comparing designs. */
  public Objective thinned(int outerDivisor, int innerDivisor) {
    return new Objective(
        knowledge,
        sampling
            .atMost(
                Math.max(LEAST_SAMPLES, sampling.outer() / outerDivisor),
                Math.max(LEAST_SAMPLES, sampling.inner() / innerDivisor))
            .serving(Purpose.COMPARE),
        quantity);
  }

  /**
   * The same with fewer outcomes, if a trial at a design shows that all would take over a quarter
   * of the budget. Cutting the budget instead would leave sharp outcomes unserved, and bias
   * comparisons.
   */
  public Objective affordableAt(Design design, Seed seed, Monitor monitor) {
    long before = knowledge.simulator().runs();
    Sampling trial = sampling.atMost(LEAST_SAMPLES, Math.max(LEAST_SAMPLES, sampling.inner() / 4));
    new Objective(knowledge, trial.serving(Purpose.COMPARE)).worth(design, seed, monitor);
    double each = (knowledge.simulator().runs() - before - trial.inner()) / (double) trial.outer();
    int most =
        each > 0 ? (int) Math.max(LEAST_SAMPLES, sampling.budget() / 4.0 / each) : sampling.outer();
    return most >= sampling.outer()
        ? this
        : new Objective(
            knowledge, sampling.atMost(Integer.highestOneBit(most), sampling.inner()), quantity);
  }

  /** The estimate, or empty if the model fails at this design. A gradient is for climbing. */
  public Optional<Estimate> at(Design design, int[] variables, Seed seed, Monitor monitor) {
    try {
      Purpose purpose = variables.length > 0 ? Purpose.CLIMB : sampling.purpose();
      return Optional.of(
          new Experiment(knowledge, design, variables)
              .estimate(sampling.serving(purpose), seed, monitor.quiet()));
    } catch (FailedRunsException unusable) {
      return Optional.empty();
    }
  }

  /** What a design is worth. Designs share their random numbers, so that differences are sharp. */
  public Worth worth(Design design, Seed seed, Monitor monitor) {
    if (quantity.isEmpty()) {
      return at(design, ForwardModel.NO_SLOPES, seed, monitor).map(Worth::of).orElse(Worth.NONE);
    }
    // A variance needs more samples in each posterior than the information does, and fewer
    // outcomes.
    Sampling own =
        sampling.sized(Math.max(LEAST_SAMPLES, sampling.outer() / 2), 4 * sampling.inner());
    try {
      double sd =
          PrecisionEstimator.expectedSd(
              knowledge, design, quantity.get(), own, seed, monitor.quiet());
      return Double.isNaN(sd)
          ? Worth.NONE
          : new Worth(-Math.log(sd), SD_SCATTER / Math.sqrt(own.outer()), true);
    } catch (FailedRunsException unusable) {
      return Worth.NONE;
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
}
