package org.bed.knime.core.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.design.screening.Linearisation;
import org.bed.knime.core.design.screening.Scales;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** Places one sensor: scores places all over its reach, and then more about the best of them. */
final class SensorChoice {
  /** For each variable that moves, and as for two if there is one. */
  private static final int PLACES_PER_VARIABLE = 16;

  /** The second look covers this share of each span: about the first one's spacing in a plane. */
  private static final double ZOOM = 0.12;

  /** Beyond three stages, what is learned on the way decides where to go. */
  private static final int HORIZON = 3;

  /**
   * Later stages count for less, as what is learned meanwhile changes where the best places are.
   */
  private static final double DISCOUNT = 0.5;

  private final Region region;
  private final Seed seed;
  private final int count;
  private final double[][] wide;
  private final Function<Design, double[]> score;

  /** Prepares a choice for the region's one row. */
  SensorChoice(
      Knowledge knowledge,
      Target target,
      Utility utility,
      Region given,
      Seed seed,
      Monitor monitor) {
    this.region = ruled(given, knowledge, seed, monitor.quiet());
    this.seed = seed;
    count = PLACES_PER_VARIABLE * Math.max(2, region.variables().length);
    wide = region.scatter(0, count, seed.child("wide"));
    QuickInformation information = new QuickInformation(knowledge, target, seed, monitor.quiet());
    // A belief's members cannot show how far it moves when hardly one of them is left.
    score =
        utility == Utility.KL || information.isSharpSomewhere(Design.of(wide))
            ? information::at
            : new SlicedWasserstein(knowledge, seed, monitor.quiet())::at;
  }

  /** With rulers that suit the model, if it is cheap enough to probe at every stage. */
  private static Region ruled(Region region, Knowledge knowledge, Seed seed, Monitor monitor) {
    if (knowledge.simulator().cost() != Cost.ARITHMETIC) {
      return region;
    }
    Objective objective = new Objective(knowledge, QuickInformation.SAMPLING);
    Linearisation linear =
        Linearisation.of(objective, Scales.MEMBERS, seed.child("members"), monitor);
    return Scales.measure(linear, region, Scales.Tolerance.SEARCH, seed.child("scales"), monitor);
  }

  /**
   * The best place. With stages to come, a place also gains by being on the way to better ones;
   * otherwise a sensor far from the signal would wander.
   */
  double[] best(int stagesToCome) {
    ToDoubleFunction<double[]> prospects = prospects(Math.min(HORIZON, stagesToCome));
    double[] best = bestOf(wide, prospects);
    for (int look = 0; look < Math.max(1, region.variables().length - 1); look++) {
      double[][] near = region.scatter(0, best, ZOOM, count / 2, seed.child("near").child(look));
      best = bestOf(Vectors.concat(new double[][] {best}, near), prospects);
    }
    return best;
  }

  private double[] bestOf(double[][] places, ToDoubleFunction<double[]> prospects) {
    double[] later = Arrays.stream(places).mapToDouble(prospects).toArray();
    return places[Vectors.argMax(Vectors.plus(score.apply(Design.of(places)), DISCOUNT, later))];
  }

  /** From a place: the best of the goals' scores, each times the stages left on arriving there. */
  private ToDoubleFunction<double[]> prospects(int stages) {
    List<Limit> limits = region.limits();
    if (stages == 0
        || limits.stream().allMatch(limit -> limit.maxMove() >= limit.upper() - limit.lower())) {
      return place -> 0;
    }
    Region reach = new Region(region.limits().moving(stages + 1), region.anchor());
    double[][] goals = reach.scatter(0, count, seed.child("goals"));
    double[] scores = score.apply(Design.of(goals));
    return place -> {
      double best = 0;
      for (int goal = 0; goal < goals.length; goal++) {
        double moves = 1;
        for (Limit limit : limits) {
          double distance = Math.abs(goals[goal][limit.variable()] - place[limit.variable()]);
          moves = distance > moves * limit.maxMove() ? distance / limit.maxMove() : moves;
        }
        best = Math.max(best, Math.max(0, scores[goal]) * Math.max(0, stages + 1 - moves));
      }
      return best;
    };
  }
}
