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
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Keeps one belief over all parameters, from all measurements. The second measurement of a stage
 * goes where it teaches most about everything, once the first has been seen.
 */
final class IntegratingLearner implements Learner {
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
      // Reweighting is enough to place a sensor. The belief itself is made anew below.
      double[] fits = simulator.logLikelihoods(belief.members(), first, monitor);
      int[] kept =
          LogWeights.resample(LogWeights.shares(fits, 1), MEMBERS, seed.child("reweigh").random());
      SensorChoice choice =
          new SensorChoice(
              simulator, data, Vectors.select(belief.members(), kept), Target.ALL, seed, monitor);
      second = instrument.apply(choice.best(region, Utility.KL, 0).place());
    }
    belief =
        Belief.update(simulator, data.followedBy(second), MEMBERS, seed.child("belief"), monitor);
    return second;
  }
}
