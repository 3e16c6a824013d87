package org.bed.knime.core.infer.sampler;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.proposal.Draws;
import org.bed.knime.core.infer.proposal.Proposal;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * A proposal, and how a few of its draws fared.
 *
 * @param proposal the proposal
 * @param draws those draws
 */
record Trial(Proposal proposal, Draws draws) {
  /** Enough to measure an efficiency of a tenth and to fit a Gaussian in eight dimensions. */
  private static final int DRAWS = 1024;

  /** With more dimensions, a round has so many draws for each entry of a covariance. */
  private static final int DRAWS_PER_ENTRY = 16;

  /**
   * Each round about doubles a poor efficiency, so that these lead from a thousandth to the end.
   */
  private static final int MOST_ROUNDS = 10;

  /** The gain in efficiency that counts as progress; less is within a trial's own scatter. */
  private static final double PROGRESS = 1.2;

  /** A round may look worse because it has found new ground, so one setback does not end it. */
  private static final int SETBACKS = 2;

  static Trial of(Proposal proposal, Seed seed, Monitor monitor) {
    return of(proposal, DRAWS, seed, monitor);
  }

  private static Trial of(Proposal proposal, int size, Seed seed, Monitor monitor) {
    return new Trial(proposal, proposal.draw(size, seed, monitor));
  }

  /** A first look at a proposal whose draws are dear. */
  static Trial brief(Proposal proposal, Seed seed, Monitor monitor) {
    return of(proposal, DRAWS / 4, seed, monitor);
  }

  double efficiency() {
    return draws.efficiency();
  }

  /** The points with the largest weights. */
  double[][] heaviest(int count) {
    return Vectors.select(draws.points(), Vectors.largest(count, draws.logWeights()));
  }

  /** The share of draws that fell outside their chart. */
  double lost() {
    return 1 - draws.points().length / (double) draws.tried();
  }

  /** It is seldom too much. */
  Evidence evidence() {
    Evidence found = Evidence.ofWeights(draws.logWeights(), draws.sets());
    return new Evidence(found.log() + Math.log(1 - lost()), found.error());
  }

  /**
   * Fits the proposal to its draws, while that helps and the efficiency is below what is wanted.
   */
  Trial improved(double wanted, Seed seed, Monitor monitor) {
    List<Draws> rounds = new ArrayList<>(List.of(draws));
    int size =
        (int) Vectors.clamp(DRAWS_PER_ENTRY * Math.pow(proposal.dimension(), 2), DRAWS, 4 * DRAWS);
    Trial best = this;
    Trial last = this;
    int setbacks = 0;
    while (rounds.size() < MOST_ROUNDS
        && setbacks < SETBACKS
        && best.efficiency() < wanted
        && last.efficiency() > 0) {
      Seed own = seed.child(rounds.size());
      last = of(last.proposal.fitted(rounds, own.child("fit"), monitor), size, own, monitor);
      rounds.add(last.draws);
      setbacks = last.efficiency() > PROGRESS * best.efficiency() ? 0 : setbacks + 1;
      // A later proposal knows more of the tails, so it wins unless it is clearly worse.
      best = PROGRESS * last.efficiency() > best.efficiency() ? last : best;
    }
    return best;
  }
}
