package org.bed.knime.core.infer.sampler;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.proposal.Draws;
import org.bed.knime.core.infer.proposal.Proposal;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** Draws of a proposal, resampled by their weights. */
final class ImportancePosterior implements Posterior {
  /** Below this efficiency, weights may hide a tail that no draw has reached. */
  static final double LEAST_EFFICIENCY = 0.12;

  /** Bounds the work where the efficiency is poor. */
  static final int MOST_DRAWS_PER_POINT = 12;

  /** The members take no more draws each, as the effective ones are then plenty. */
  private static final int DRAWS_PER_MEMBER = 3;

  /** Where every point is dear, so many effective draws do: they place a mean to 0.07 sds. */
  private static final int FEWEST_EFFECTIVE = 200;

  /** Draws are made in lots, as each is held with its place in every chart. */
  private static final int LOT = 1 << 13;

  /** The lots that are kept to learn from, which for the usual number of members is all. */
  private static final int LESSONS = 4;

  private final Proposal proposal;
  private final Weighed first;
  private final boolean dear;
  private final boolean nearlyGaussian;

  /** Points in random order, and a weight of 0 at the end for each draw that gave none. */
  private record Weighed(double[][] points, double[] logWeights, int[] sets, List<Draws> lessons) {
    double[][] resample(int count, Seed seed) {
      return Vectors.select(
          points,
          LogWeights.resample(
              LogWeights.shares(logWeights, 1), count, seed.child("resample").random()));
    }

    /** That of the proposal, which ties do not change. */
    double efficiency() {
      return Evidence.ofWeights(logWeights).effectiveSize(logWeights.length) / logWeights.length;
    }
  }

  private ImportancePosterior(
      Proposal proposal, Weighed first, boolean dear, boolean nearlyGaussian) {
    this.proposal = proposal;
    this.first = first;
    this.dear = dear;
    this.nearlyGaussian = nearlyGaussian;
  }

  /** Draws the members, and once more if a few heavy weights show where the proposal is thin. */
  static ImportancePosterior of(
      Trial trial,
      LogDensity density,
      boolean nearlyGaussian,
      int members,
      Seed seed,
      Monitor monitor) {
    int count =
        (int)
            (Math.max(members, Inference.CHECKED)
                * Math.min(DRAWS_PER_MEMBER, 1 / trial.efficiency()));
    Proposal proposal = trial.proposal();
    Weighed draws = weigh(proposal, count, seed, monitor);
    if (draws.efficiency() > 0 && draws.efficiency() < LEAST_EFFICIENCY) {
      proposal = proposal.fitted(draws.lessons(), seed.child("refit"), monitor);
      draws = weigh(proposal, count, seed.child("again"), monitor);
    }
    return new ImportancePosterior(proposal, draws, density.isDear(), nearlyGaussian);
  }

  @Override
  public boolean passes() {
    return dear ? effectiveSize() > FEWEST_EFFECTIVE : first.efficiency() > LEAST_EFFICIENCY;
  }

  @Override
  public boolean isNearlyGaussian() {
    return nearlyGaussian;
  }

  @Override
  public double effectiveSize() {
    return evidence().effectiveSize(first.logWeights().length);
  }

  @Override
  public double[][] members(int count, Seed seed, Monitor monitor) {
    return first.resample(count, seed);
  }

  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    double each = Math.min(dear ? DRAWS_PER_MEMBER : MOST_DRAWS_PER_POINT, 1 / first.efficiency());
    return weigh(proposal, (int) (Math.max(count, Inference.CHECKED / 8) * each), seed, monitor)
        .resample(count, seed);
  }

  @Override
  public Evidence evidence() {
    return Evidence.ofWeights(first.logWeights(), first.sets());
  }

  private static Weighed weigh(Proposal proposal, int count, Seed seed, Monitor monitor) {
    int lots = (count + LOT - 1) / LOT;
    List<double[]> points = new ArrayList<>();
    double[] logWeights = Vectors.filled(count / lots * lots, Double.NEGATIVE_INFINITY);
    int[] sets = Vectors.indices(logWeights.length);
    List<Draws> lessons = new ArrayList<>();
    for (int lot = 0; lot < lots; lot++) {
      Draws draws = proposal.draw(count / lots, seed.child(lot), monitor);
      if (lot < LESSONS) {
        lessons.add(draws);
      }
      int[] own = draws.sets();
      int[] starts = Vectors.indices(own.length, at -> at == 0 || own[at] != own[at - 1]);
      Shuffle.inPlace(starts, seed.child(lot).child("order").random());
      for (int start : starts) {
        int set = points.size();
        for (int at = start; at < own.length && own[at] == own[start]; at++) {
          sets[points.size()] = set;
          logWeights[points.size()] = draws.logWeights()[at];
          points.add(draws.points()[at]);
        }
      }
    }
    return new Weighed(points.toArray(double[][]::new), logWeights, sets, lessons);
  }
}
