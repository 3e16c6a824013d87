package org.bed.knime.core.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.eig.Sampling;
import org.bed.knime.core.eig.SharedEnsemble;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.fit.GaussNewton.Mode;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.LinearInformation.RowCovariance;
import org.bed.knime.core.observation.Measurements;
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

  private static final GaussNewton.Effort ONE_STEP = new GaussNewton.Effort(0, 1);

  private final Knowledge knowledge;
  private final SharedEnsemble ensemble;
  private final double[][] members;
  private final int[] nuisance;
  private final List<Mode> nuisanceFits;
  private final Monitor monitor;

  /** A score needs how predictions vary, which a rough model shows as well as the exact one. */
  private record Rough(Knowledge exact, Simulator simulator) implements Knowledge {
    Rough(Knowledge exact) {
      this(exact, exact.simulator().rough().orElse(exact.simulator()));
    }

    @Override
    public Measurements earlier() {
      return exact.earlier();
    }

    @Override
    public double[][] draw(int[] batches, Seed seed, Monitor monitor) {
      return exact.draw(batches, seed, monitor);
    }
  }

  QuickInformation(Knowledge exact, Target target, Seed seed, Monitor monitor) {
    this.knowledge = new Rough(exact);
    this.monitor = monitor;
    ensemble = new SharedEnsemble(knowledge, SAMPLING, Design.of(), seed, monitor);
    members = knowledge.draw(new int[LINEARISED_MEMBERS], seed.child("linearised"), monitor);
    nuisance = target.nuisance(knowledge.simulator().prior());
    nuisanceFits = nuisance.length == 0 ? List.of() : fits(nuisance);
  }

  /** Whether a reading at some place would leave only a few members of the belief plausible. */
  boolean isSharpSomewhere(Design places) {
    return isSaturated(sampled(places));
  }

  /** The information at each place, in nats; −∞ where the model fails. */
  double[] at(Design places) {
    double[] whole = sampled(places);
    if (isSaturated(whole)) {
      int[] all = Vectors.indices(knowledge.simulator().prior().dimension());
      double[] linear = linearised(places, all, fits(all));
      Arrays.setAll(
          whole, at -> whole[at] > SATURATED ? Math.max(SATURATED, linear[at]) : whole[at]);
    }
    return nuisance.length == 0
        ? whole
        : Vectors.plus(whole, -1, linearised(places, nuisance, nuisanceFits));
  }

  private static boolean isSaturated(double[] sampled) {
    return sampled[Vectors.argMax(sampled)] > SATURATED;
  }

  private double[] sampled(Design places) {
    return Objective.scores(ensemble.estimates(places, monitor));
  }

  /** What the earlier measurements leave unknown of the free coordinates, about each member. */
  private List<Mode> fits(int[] free) {
    return new GaussNewton(knowledge.simulator(), knowledge.earlier(), free, ONE_STEP)
        .from(members, monitor);
  }

  /** The mean over the members whose runs work. */
  private double[] linearised(Design places, int[] free, List<Mode> fits) {
    Predictions roots = knowledge.simulator().fisherRoots(members, places, free, monitor);
    RowCovariance shared = knowledge.simulator().sharedAmong(members[0], places, monitor);
    return IntStream.range(0, places.size())
        .mapToDouble(
            place ->
                IntStream.range(0, members.length)
                    .mapToDouble(member -> variance(roots, place, member, fits.get(member)))
                    .map(variance -> 0.5 * Math.log1p(variance / (1 + shared.of(place, place))))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0))
        .toArray();
  }

  /** How far the free coordinates move a reading, in units of its own noise. */
  private static double variance(Predictions roots, int place, int member, Mode fit) {
    double[] slope = new double[roots.slopeCount()];
    Arrays.setAll(slope, index -> roots.slopes(place, index)[member]);
    return fit.gaussian().covariance().varianceAlong(slope);
  }
}
