package org.bed.knime.core.belief.sampler;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.belief.proposal.Draws;
import org.bed.knime.core.belief.proposal.Proposal;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** Importance sampling: draws of a proposal, resampled by their weights. */
final class WeighedPosterior implements Posterior {
  /** Bounds the work where the efficiency is poor. */
  static final int MOST_DRAWS_PER_POINT = 12;

  /** Enough draws to judge the weights and to know the evidence to a few per cent. */
  private static final int LEAST_DRAWS = 2048;

  /** Draws are made in lots, as each is held with its place in every chart. */
  private static final int LOT = 1 << 13;

  /** The lots that are kept to learn from, which for the usual number of members is all. */
  private static final int LESSONS = 4;

  private final Proposal proposal;
  private final Weighed first;

  /** Points in random order, and a weight of 0 at the end for each draw that gave none. */
  private record Weighed(double[][] points, double[] logWeights, List<Draws> lessons) {
    double[][] resample(int count, Seed seed) {
      return Vectors.select(
          points,
          LogWeights.resample(
              LogWeights.shares(logWeights, 1), count, seed.child("resample").random()));
    }
  }

  /** Makes the draws that so many members need, given the efficiency that is expected. */
  WeighedPosterior(Proposal proposal, double expected, int members, Seed seed, Monitor monitor) {
    this.proposal = proposal;
    first = weigh(Math.max(LEAST_DRAWS, members), expected, seed, monitor);
  }

  /** The effective sample size behind the members. */
  double effective() {
    return LogWeights.effectiveSize(LogWeights.shares(first.logWeights(), 1));
  }

  /** The proposal that fits these draws, whose number shows tails that a trial does not. */
  Proposal refitted(Seed seed, Monitor monitor) {
    return proposal.fitted(first.lessons(), seed, monitor);
  }

  double efficiency() {
    return effective() / first.logWeights().length;
  }

  @Override
  public double[][] members(int count, Seed seed, Monitor monitor) {
    return first.resample(count, seed);
  }

  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    return weigh(Math.max(count, LEAST_DRAWS / 8), efficiency(), seed, monitor)
        .resample(count, seed);
  }

  @Override
  public Evidence evidence() {
    return Evidence.ofWeights(first.logWeights());
  }

  private Weighed weigh(int wanted, double efficiency, Seed seed, Monitor monitor) {
    int count = (int) (wanted * Math.min(MOST_DRAWS_PER_POINT, 1 / efficiency));
    int lots = (count + LOT - 1) / LOT;
    List<double[]> points = new ArrayList<>();
    double[] logWeights = Vectors.filled(count / lots * lots, Double.NEGATIVE_INFINITY);
    List<Draws> lessons = new ArrayList<>();
    for (int lot = 0; lot < lots; lot++) {
      Draws draws = proposal.draw(count / lots, seed.child(lot), monitor);
      if (lot < LESSONS) {
        lessons.add(draws);
      }
      for (int index : proposal.shuffled(draws, seed.child(lot).child("order"))) {
        logWeights[points.size()] = draws.logWeights()[index];
        points.add(draws.points()[index]);
      }
    }
    return new Weighed(points.toArray(double[][]::new), logWeights, lessons);
  }
}
