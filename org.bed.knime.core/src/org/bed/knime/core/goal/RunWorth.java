package org.bed.knime.core.goal;

import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.Monitor;

/** What runs are worth for any goal, which itself sees only the readings of one scenario. */
final class RunWorth {
  private RunWorth() {}

  /** The mean over the scenarios, with a gradient by the runs' variables. */
  static Worth of(Goal goal, Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    if (!ScenarioMean.isNeeded(experiment)) {
      return byRuns(goal.worth(experiment, sampling, seed, monitor), experiment);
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

  /** The errors add up, which bounds that of each sum. */
  private static Worth byRuns(Worth worth, Experiment experiment) {
    if (worth.gradient().length <= experiment.components()) {
      return worth;
    }
    int[] into = experiment.componentsOfRuns();
    return new Worth(
        worth.value(),
        worth.error(),
        worth.reliable(),
        RunReadings.summed(worth.gradient(), into),
        RunReadings.summed(worth.gradientErrors(), into));
  }
}
