package org.bed.knime.core.campaign;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.bed.knime.core.design.screening.Linearisation;
import org.bed.knime.core.design.screening.QuickScore;
import org.bed.knime.core.eig.SharedEnsemble;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Roughly what one reading would teach, at many places. By the chain rule that is the information
 * about everything, less that about the nuisance parameters with the target known. The first is
 * sampled. The second is linearised about members of the belief (Chaloner and Verdinelli 1995), and
 * so is the first where it is too sharp to be sampled. No reported figure rests on either.
 */
final class QuickInformation {
  /** All places share these samples, so that their differences are good to a few hundredths. */
  static final Sampling SAMPLING = Sampling.of(128, 256);

  /** Past this, in nats, a posterior holds fewer than seven inner samples. */
  private static final double SATURATED = Math.log(SAMPLING.inner()) - 2;

  /** Each costs a derivative by every nuisance parameter at every place. */
  private static final int LINEARISED_MEMBERS = 32;

  private final SharedEnsemble ensemble;
  private final QuickScore everything;
  private final Optional<QuickScore> nuisance;
  private final Monitor monitor;

  /** A score needs how predictions vary, which a rough model shows as well as the exact one. */
  private record Rough(Knowledge whole, Simulator simulator) implements Knowledge.Wrapper {}

  QuickInformation(Knowledge exact, Target target, Seed seed, Monitor monitor) {
    Knowledge knowledge = new Rough(exact, exact.simulator().rough().orElse(exact.simulator()));
    this.monitor = monitor;
    ensemble = new SharedEnsemble(knowledge, SAMPLING, Design.of(), seed, monitor);
    Prior prior = knowledge.simulator().prior();
    Function<int[], QuickScore> about =
        free ->
            new QuickScore(
                Linearisation.within(
                    knowledge, free, LINEARISED_MEMBERS, seed.child("linearised"), monitor),
                1 + knowledge.earlier().size(),
                monitor);
    everything = about.apply(Vectors.indices(prior.dimension()));
    nuisance = Optional.of(target.nuisance(prior)).filter(rest -> rest.length > 0).map(about);
  }

  /** Whether a reading at some place would leave only a few members of the belief plausible. */
  boolean isSharpSomewhere(Design places) {
    return isSaturated(sampled(places));
  }

  /** The information at each place, in nats; −∞ where the model fails. */
  double[] at(Design places) {
    double[] whole = sampled(places);
    if (isSaturated(whole)) {
      double[] linear = linearised(everything, places);
      Arrays.setAll(
          whole, at -> whole[at] > SATURATED ? Math.max(SATURATED, linear[at]) : whole[at]);
    }
    return nuisance.map(rest -> Vectors.plus(whole, -1, linearised(rest, places))).orElse(whole);
  }

  private static boolean isSaturated(double[] sampled) {
    return sampled[Vectors.argMax(sampled)] > SATURATED;
  }

  private double[] sampled(Design places) {
    return Objective.scores(ensemble.estimates(places, monitor));
  }

  /** A place where every run fails has no sampled figure either, so its score does not matter. */
  private static double[] linearised(QuickScore score, Design places) {
    return Arrays.stream(score.none().scores(Arrays.asList(places.rows())))
        .map(nats -> Math.max(0, nats))
        .toArray();
  }
}
