package org.bed.knime.core.goal;

import org.bed.knime.core.eig.precision.Slope;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/** What runs are worth for any goal, which itself sees only the readings of one scenario. */
final class RunWorth {
  private RunWorth() {}

  /** The mean over the scenarios, with a gradient by the runs' variables. */
  static Worth of(Goal goal, Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    // A chance is averaged by its own estimator, as the mean of its logarithm would be another
    // goal.
    if (!ScenarioMean.isNeeded(experiment) || goal.isChance()) {
      Worth worth = goal.worth(experiment, sampling, seed, monitor);
      return worth.with(new Slope(worth.gradient(), worth.gradientErrors()).byRuns(experiment));
    }
    ScenarioMean<Worth> all =
        ScenarioMean.of(
            experiment,
            sampling,
            seed,
            monitor,
            (own, effort, origin, quiet) -> of(goal, own, effort, origin, quiet));
    if (!all.parts().stream().allMatch(Worth::exists)) {
      return Worth.NONE;
    }
    return new Worth(
        all.mean(Worth::value),
        all.error(Worth::value, Worth::error),
        all.mean(part -> part.reliable() ? 1 : 0) > 0.5,
        all.means(Worth::gradient),
        all.errors(Worth::gradient, Worth::gradientErrors));
  }
}
