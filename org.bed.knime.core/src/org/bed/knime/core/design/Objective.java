package org.bed.knime.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.Purpose;
import org.bed.knime.core.eig.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.FailedRunsException;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;

/**
 * The information of trial designs.
 *
 * @param knowledge what is known beforehand
 * @param sampling how hard each estimate works
 */
public record Objective(Knowledge knowledge, Sampling sampling) {
  private static final int LEAST_SAMPLES = 32;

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
            .serving(Purpose.COMPARE));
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

  /** Estimates on common random numbers, so that their differences are sharp. */
  public List<Optional<Estimate>> compare(List<Design> designs, Seed seed, Monitor monitor) {
    List<Optional<Estimate>> estimates = new ArrayList<>();
    for (Design design : designs) {
      monitor.progress(estimates.size() / (double) designs.size(), "Comparing designs");
      estimates.add(at(design, ForwardModel.NO_SLOPES, seed, monitor));
    }
    return estimates;
  }

  /** The information of each estimate; −∞ for a design at which the model fails. */
  public static double[] scores(List<Optional<Estimate>> estimates) {
    return estimates.stream()
        .mapToDouble(each -> each.map(Estimate::eig).orElse(Double.NEGATIVE_INFINITY))
        .toArray();
  }
}
