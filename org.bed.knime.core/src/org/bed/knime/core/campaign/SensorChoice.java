package org.bed.knime.core.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.Sample;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.fit.GaussNewton.Mode;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Places one sensor, by trying many places on a few members of the belief. Parameters that the
 * sensor is not meant to teach about are linearised about each member, and act as further noise.
 */
final class SensorChoice {
  private static final int MEMBERS = 128;
  private static final int PLACES = 32;
  private static final int ZOOM_PLACES = 16;
  private static final double ZOOM = 0.12;
  private static final int SLICES = 8;
  private static final int GOALS = 32;
  private static final int HORIZON = 3;

  /**
   * Later stages count for less, as what is learned meanwhile changes where the best places are.
   */
  private static final double DISCOUNT = 0.5;

  private final Simulator simulator;
  private final int[] nuisance;
  private final List<Mode> members;
  private final Seed seed;
  private final Monitor monitor;

  /**
   * The chosen place.
   *
   * @param eig the information that it is expected to give
   */
  record Choice(double[] place, double eig) {}

  /** Prepares a choice for the members, which sample the belief after the data. */
  SensorChoice(
      Simulator simulator,
      Measurements data,
      double[][] belief,
      Target target,
      Seed seed,
      Monitor monitor) {
    this.simulator = simulator;
    this.nuisance = target.nuisance(simulator.prior());
    this.seed = seed;
    this.monitor = monitor.quiet();
    double[][] some = Vectors.select(belief, Shuffle.choose(MEMBERS, belief.length, seed.random()));
    this.members =
        new GaussNewton(simulator, data, nuisance, new GaussNewton.Effort(1, 6))
            .from(some, monitor);
  }

  /**
   * The best place for the region's one row. With stages to come, a place also gains by being on
   * the way to better ones; otherwise a sensor far from the signal would wander.
   */
  Choice best(Region region, Utility utility, int stagesToCome) {
    ToDoubleFunction<double[]> prospects =
        prospects(region, utility, Math.min(HORIZON, stagesToCome));
    double[][] wide = region.scatter(0, PLACES, seed.child("wide"));
    double[] coarse = wide[best(wide, readings(wide), utility, prospects)];
    double[][] near =
        Vectors.concat(
            new double[][] {coarse},
            region.scatter(0, coarse, ZOOM, ZOOM_PLACES, seed.child("near")));
    List<Signals> readings = readings(near);
    int best = best(near, readings, utility, prospects);
    return new Choice(near[best], Math.max(0, scores(List.of(readings.get(best)), Utility.KL)[0]));
  }

  private int best(
      double[][] places,
      List<Signals> readings,
      Utility utility,
      ToDoubleFunction<double[]> prospects) {
    return Vectors.argMax(
        Vectors.plus(
            scores(readings, utility),
            DISCOUNT,
            Arrays.stream(places).mapToDouble(prospects).toArray()));
  }

  /** From a place: the best of the goals' scores, each times the stages left on arriving there. */
  private ToDoubleFunction<double[]> prospects(Region region, Utility utility, int stages) {
    List<Limit> limits = region.limits();
    if (stages == 0
        || limits.stream().allMatch(limit -> limit.maxMove() >= limit.upper() - limit.lower())) {
      return place -> 0;
    }
    Region reach =
        new Region(
            limits.stream().map(limit -> limit.moving((stages + 1) * limit.maxMove())).toList(),
            region.anchor());
    double[][] goals = reach.scatter(0, GOALS, seed.child("goals"));
    double[] scores = scores(readings(goals), utility);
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

  private List<Signals> readings(double[][] places) {
    double[][] points = members.stream().map(Mode::point).toArray(double[][]::new);
    Predictions linear = simulator.linearise(points, Design.of(places), nuisance, monitor);
    return Parallel.map(
        places.length,
        monitor,
        place -> {
          double[] values = linear.values(place);
          double[] sds = new double[values.length];
          double[] slope = new double[nuisance.length];
          for (int member = 0; member < sds.length; member++) {
            for (int index = 0; index < slope.length; index++) {
              slope[index] = linear.slopes(place, index)[member];
            }
            double unknown = members.get(member).gaussian().covariance().varianceAlong(slope);
            sds[member] = Math.sqrt(unknown + Math.pow(simulator.noise().sd(values[member]), 2));
          }
          return new Signals(
              values.length,
              new double[][] {values},
              new double[][] {sds},
              new double[0][],
              new double[0][]);
        });
  }

  private double[] scores(List<Signals> readings, Utility utility) {
    double[][] slices = utility == Utility.KL ? new double[0][] : slices();
    return Parallel.map(
            readings.size(),
            monitor,
            place -> {
              int[] usable = readings.get(place).usable();
              if (Failures.areTooMany(MEMBERS - usable.length, MEMBERS)) {
                return Double.NEGATIVE_INFINITY;
              }
              Signals signals = readings.get(place).select(usable);
              OuterSamples outer = OuterSamples.simulate(signals, new int[usable.length], seed);
              if (utility == Utility.WASSERSTEIN) {
                return SlicedWasserstein.expected(
                    outer,
                    Arrays.stream(slices)
                        .map(slice -> Vectors.select(slice, usable))
                        .toArray(double[][]::new));
              }
              // The members are the whole belief here, so the uncorrected sum is the one that is
              // wanted.
              double[] even = new double[usable.length];
              Sample inner =
                  new Sample(signals, Sobol.batches(usable.length, InnerSamples.BATCHES));
              return EigEstimator.exact(outer, even, inner, even, monitor).upper();
            })
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The members' physical values along random directions, each in units of its prior's spread. */
  private double[][] slices() {
    Prior prior = simulator.prior();
    int[] physical = prior.coordinates(Role.PHYSICAL);
    double[][] points = members.stream().map(Mode::point).toArray(double[][]::new);
    double[][] directions =
        Sobol.PARAMETERS.normal(new int[SLICES], physical.length, seed.child("slices"));
    double[][] slices = Vectors.zeros(SLICES, points.length);
    for (int axis = 0; axis < physical.length; axis++) {
      Marginal marginal = prior.marginal(physical[axis]);
      double spread = marginal.fromStandard(1) - marginal.fromStandard(-1);
      double[] values = prior.values(points, physical[axis]);
      for (int slice = 0; slice < SLICES; slice++) {
        double length = Math.sqrt(Vectors.dot(directions[slice], directions[slice]));
        Vectors.addScaled(slices[slice], directions[slice][axis] / length / spread, values);
      }
    }
    return slices;
  }
}
