package org.bed.knime.core.campaign;

import java.util.List;
import java.util.function.Function;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.Summary;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Keeps one belief over all parameters, from all measurements. The second measurement of a stage
 * goes where it teaches most about everything, once the first has been seen.
 */
final class IntegratingLearner implements Learner {
  /** Fewer members could not tell a reading worth three nats from a better one. */
  private static final double FEWEST_EFFECTIVE = 24;

  private Belief belief;

  IntegratingLearner(Simulator simulator, Measurements earlier, Seed seed, Monitor monitor) {
    belief = Belief.update(simulator, earlier, MEMBERS, seed, monitor);
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public List<Summary> summaries() {
    return belief.summaries();
  }

  @Override
  public Measurements learn(
      Measurements first,
      Region region,
      Function<double[], Measurements> instrument,
      Seed seed,
      Monitor monitor) {
    Simulator simulator = belief.simulator();
    Measurements data = belief.earlier().followedBy(first);
    Measurements second = Measurements.NONE;
    if (simulator.prior().coordinates(Role.ERROR).length > 0) {
      SensorChoice choice =
          new SensorChoice(
              after(first, seed, monitor), Target.ALL, Utility.KL, region, seed, monitor);
      second = instrument.apply(choice.best(0));
    }
    belief =
        Belief.update(simulator, data.followedBy(second), MEMBERS, seed.child("belief"), monitor);
    return second;
  }

  /** The belief after one more reading, well enough to place a sensor. */
  private Knowledge after(Measurements first, Seed seed, Monitor monitor) {
    Simulator simulator = belief.simulator();
    Measurements data = belief.earlier().followedBy(first);
    double[][] members = belief.members();
    double[] fits =
        Vectors.plus(
            simulator.logLikelihoods(members, data, monitor),
            -1,
            simulator.logLikelihoods(members, belief.earlier(), monitor));
    double[] shares = LogWeights.shares(fits, 1);
    return LogWeights.effectiveSize(shares) >= FEWEST_EFFECTIVE
        ? new Reweighted(simulator.given(data), data, members, shares)
        : Belief.update(simulator, data, MEMBERS, seed.child("between"), monitor.quiet())
            .forSearch();
  }

  private record Reweighted(
      Simulator simulator, Measurements earlier, double[][] members, double[] shares)
      implements Knowledge {
    @Override
    public double[][] draw(int[] batches, Seed seed, Monitor monitor) {
      return Vectors.select(members, LogWeights.resample(shares, batches.length, seed.random()));
    }
  }
}
