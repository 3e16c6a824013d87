package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.design.screening.Linearisation;
import org.bed.knime.core.design.screening.QuickScore;
import org.bed.knime.core.design.screening.Scales;
import org.bed.knime.core.design.space.Place;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.goal.DetectionGoal;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The search for the best permitted design. A {@link Screening} by the linearised model finds
 * contenders, and sampling compares them with the obvious designs on common random numbers. Where
 * sampling confirms the linearisation, that is all. Otherwise the winner goes on to {@link Swaps}
 * and a {@link Climb}.
 *
 * @param starts the number of independent searches; 1 only climbs from the given design, unless
 *     some variable cannot be climbed or the goal is not information
 * @param steps the most steps of a climb
 */
public record DesignSearch(int starts, int steps) {
  /** The first step of a climb from anywhere, and from near a top, as shares of each span. */
  private static final double LONG_STEP = 0.06;

  private static final double SHORT_STEP = 0.015;

  /** How far a repeated row is moved at most before a climb, as a share of each span. */
  private static final double PARTING = 0.02;

  /**
   * The quick score is confirmed if it is within this share of the estimate, besides their errors.
   */
  private static final double CONFIRMED = 0.02;

  /**
   * If it is off by this share, as when a wave's period is ambiguous, its hill may be the wrong
   * one.
   */
  private static final double MISLEADING = 0.1;

  /**
   * Past so many nats, most outcomes need proposals of their own, at up to thousands of runs each.
   */
  private static final double SHARP = 7;

  /**
   * What a search found.
   *
   * @param design the best design, whose information is for the caller to estimate afresh
   * @param obvious the worth of the design that it had to beat
   * @param nearlyLinear whether the linearised model was a fair guide
   */
  public record Found(Design design, Worth obvious, boolean nearlyLinear) {}

  /** A design, and the start that it descends from, counted from 1. */
  private record Contender(Design design, int start) {}

  /**
   * Searches.
   *
   * @param obvious a permitted design that the result must not be worse than
   */
  public Found search(
      Objective objective, Region region, Design obvious, Trace trace, Seed seed, Monitor monitor) {
    return new Run(this, objective, trace, seed, monitor).search(region, obvious);
  }

  private record Run(
      DesignSearch effort, Objective objective, Trace trace, Seed seed, Monitor monitor) {
    Found search(Region given, Design obvious) {
      if (effort.starts == 1 && isSmooth(given) && objective.isInformation()) {
        Design start = parted(given, given.start());
        Contender end =
            climb(new Contender(start, 1), given, LONG_STEP, effort.steps, monitor.part(0, 0.9));
        List<Design> designs = List.of(obvious, end.design());
        List<Worth> worth = compare(designs, 4, "final", monitor.part(0.9, 1));
        return new Found(designs.get(Vectors.argMax(Worth.values(worth))), worth.get(0), false);
      }
      monitor.progress(0, "Finding where the model changes");
      Monitor quiet = monitor.quiet();
      int members = Screening.mostMembers(objective, given);
      Linearisation linear = Linearisation.of(objective, members, seed.child("members"), quiet);
      Region region =
          Scales.measure(linear, given, Scales.Tolerance.SEARCH, seed.child("scales"), quiet);
      if (objective.goal() instanceof DetectionGoal detection) {
        return cover(detection.level(), region, obvious);
      }
      long before = runs();
      Screening screening = new Screening(linear, region, seed.child("screening"), quiet);
      List<Design> designs =
          new ArrayList<>(screening.search(obvious, effort.starts, monitor.part(0.05, 0.3)));

      diagnose(
          "screening by the linearised model",
          designs.size() + (designs.size() == 1 ? " contender" : " contenders"),
          before);
      designs.add(obvious);
      QuickScore score = new QuickScore(linear, region.rows(), quiet);
      Design first = Region.taken(designs.get(0).rows());
      boolean sharp = objective.isInformation() && score.of(first.rows()) > SHARP;
      Objective within =
          sharp ? objective.affordableAt(first, seed.child("trial"), quiet) : objective;
      return new Run(effort, within, trace, seed, monitor)
          .judge(designs, screening, score, !within.equals(objective));
    }

    /** The linearised model says nothing about detection, which has a screening of its own. */
    private Found cover(double level, Region region, Design obvious) {
      long before = runs();
      Contender found =
          new Contender(
              new Coverage(objective, level, region, seed.child("coverage"), monitor.quiet())
                  .search(obvious, effort.starts),
              1);
      diagnose("screening by the chance of a miss", "1 contender", before);
      List<Design> designs =
          List.of(
              found.design(),
              climb(found, region, SHORT_STEP, effort.steps, monitor.part(0.6, 0.9)).design(),
              obvious);
      List<Worth> worth = compare(designs, 2, "final", monitor.part(0.9, 1));
      return new Found(Region.taken(designs.get(winner(worth, 0)).rows()), worth.get(2), false);
    }

    /**
     * Compares contenders, of which the last is the obvious one, and improves the best.
     *
     * @param rough whether so few outcomes are affordable that the screening's best keeps any doubt
     */
    private Found judge(
        List<Design> designs, Screening screening, QuickScore score, boolean rough) {
      List<Worth> heats = compare(designs, 8, "heats", monitor.part(0.3, 0.45));
      for (int index = 0; index < heats.size() && objective.isInformation(); index++) {
        trace.add(index + 1, heats.get(index));
      }
      double mismatch =
          IntStream.range(0, designs.size())
              .filter(index -> heats.get(index).exists())
              .mapToDouble(index -> mismatch(score, designs.get(index), heats.get(index)))
              .max()
              .orElse(Double.POSITIVE_INFINITY);
      boolean chance = objective.goal().isChance();
      if (chance) {
        // A score on another scale ranks designs rightly where the model is linear.
        mismatch = screening.isUnanimous() ? 0 : MISLEADING;
      }
      Design best = refine(designs, heats, screening, mismatch, rough || chance);
      return new Found(
          Region.taken(best.rows()), heats.get(heats.size() - 1), mismatch < MISLEADING);
    }

    /**
     * The best design that sampling finds from the contenders, of which the last is the obvious
     * one.
     */
    private Design refine(
        List<Design> designs,
        List<Worth> heats,
        Screening screening,
        double mismatch,
        boolean rough) {
      Region region = screening.pools().region();
      // Sampling that is this rough could not improve on a quick score that it does not contradict.
      boolean blunt =
          heats.get(0).error() > MISLEADING / 2 * Math.max(1, Math.abs(heats.get(0).value()));
      boolean confirmed =
          (screening.isUnanimous()
                  || ((blunt || (screening.hasLongRuns() && heats.get(0).value() > SHARP))
                      && objective.isInformation()))
              && mismatch < CONFIRMED;
      double lead = confirmed ? 3 : rough ? 1 : 0;
      int winner = winner(heats, lead);
      List<Contender> finalists =
          new ArrayList<>(List.of(new Contender(designs.get(winner), winner + 1)));
      Swaps swaps = new Swaps(objective, screening, heats.get(winner).value());
      boolean thorough = swaps.isThorough(Region.taken(designs.get(winner).rows()).size());
      Contender ahead = finalists.get(0);
      boolean climbable = isSmooth(region);
      if (thorough || mismatch > MISLEADING || !(confirmed || climbable)) {
        long before = runs();
        ahead =
            new Contender(
                swaps.improve(
                    ahead.design(),
                    climbable && mismatch < MISLEADING ? 1 : 2,
                    seed.child("swaps"),
                    monitor.part(0.45, 0.6)),
                ahead.start());
        diagnose(
            "swaps", ahead.design().equals(designs.get(winner)) ? "no change" : "moved", before);
      }
      finalists.add(
          confirmed
              ? ahead
              : climb(ahead, region, SHORT_STEP, effort.steps, monitor.part(0.6, 0.9)));
      Worth obvious = heats.get(heats.size() - 1);
      if (obvious.value() + 3 * obvious.error() > heats.get(winner).value()) {
        finalists.add(new Contender(designs.get(designs.size() - 1), designs.size()));
      }
      return best(finalists, lead, "final", monitor.part(0.9, 1)).design();
    }

    private Contender climb(Contender from, Region region, double share, int steps, Monitor part) {
      boolean climbable = IntStream.range(0, region.limits().size()).anyMatch(region::isContinuous);
      if (!climbable) {
        return from;
      }
      long before = runs();
      Design end =
          new Climb(steps, share)
              .from(
                  Region.taken(from.design().rows()),
                  objective,
                  region,
                  estimate -> {
                    if (objective.isInformation()) {
                      trace.add(from.start(), estimate);
                    }
                  },
                  seed.child(from.start()),
                  part);
      diagnose(
          "climb", end.equals(Region.taken(from.design().rows())) ? "no change" : "moved", before);
      return new Contender(end, from.start());
    }

    private Contender best(List<Contender> all, double lead, String round, Monitor part) {
      Set<String> seen = new HashSet<>();
      List<Contender> distinct =
          all.stream().filter(each -> seen.add(Arrays.deepToString(each.design().rows()))).toList();
      if (distinct.size() == 1) {
        return all.get(0);
      }
      List<Worth> worth =
          compare(distinct.stream().map(Contender::design).toList(), 4, round, part);
      return distinct.get(winner(worth, lead));
    }

    private List<Worth> compare(List<Design> designs, int thinning, String round, Monitor part) {
      List<Design> taken = designs.stream().map(design -> Region.taken(design.rows())).toList();
      long before = runs();
      List<Worth> worth =
          objective.thinned(thinning, thinning / 2).compare(taken, seed.child(round), part);
      diagnose("comparison by sampling", round, before);
      return worth;
    }

    private long runs() {
      return objective.knowledge().simulator().runs();
    }

    private void diagnose(String method, String outcome, long since) {
      monitor.diagnose("search", method, outcome, Double.NaN, runs() - since);
    }

    /**
     * The design with repeated rows moved a little, since equal gradients would never part them.
     */
    private Design parted(Region region, Design design) {
      double[][] rows = design.rows();
      Set<Place> seen = new HashSet<>();
      for (int row = 0; row < rows.length; row++) {
        if (!seen.add(new Place(rows[row]))) {
          rows[row] = region.scatter(row, rows[row], PARTING, 1, seed.child("part").child(row))[0];
        }
      }
      return region.project(Design.of(rows));
    }
  }

  /** The position of the best. The first has a lead of so many standard errors. */
  private static int winner(List<Worth> all, double lead) {
    double[] values = Worth.values(all);
    values[0] += lead * all.get(0).error();
    return Vectors.argMax(values);
  }

  /** Whether a climb can move everything that may change. */
  private static boolean isSmooth(Region region) {
    return region.sites().isEmpty()
        && IntStream.range(0, region.limits().size())
            .allMatch(index -> region.isContinuous(index) || region.ruler(index).width() == 0);
  }

  /**
   * How far the quick score lies from an estimate beyond their errors, as a share of it or of 1.
   */
  private static double mismatch(QuickScore score, Design design, Worth worth) {
    Worth quick = score.worth(design.rows());
    return (Math.abs(quick.value() - worth.value()) - 2 * Math.hypot(quick.error(), worth.error()))
        / Math.max(1, Math.abs(worth.value()));
  }
}
