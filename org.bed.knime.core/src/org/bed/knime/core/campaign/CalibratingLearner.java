package org.bed.knime.core.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.Summary;
import org.bed.knime.core.design.search.Climb;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The published scheme. The belief covers the physical parameters, given a point estimate of the
 * error parameters. That estimate is fitted at the belief's mode to a measurement of its own, and
 * the belief is then made again from the original prior.
 */
final class CalibratingLearner implements Learner {
  /**
   * The paper's three groups. The climb thins these to samples enough for a gradient's direction.
   */
  private static final Sampling SAMPLING =
      new Sampling(2048, 1024, 3, Weights.PAPER, Target.ALL, Long.MAX_VALUE);

  /** Steps of an eighth of each span can cross the usual reach twice. */
  private static final Climb ASCENT = new Climb(12, 0.12);

  private final Simulator simulator;
  private final Scheme scheme;
  private final int[] errors;

  /** The present value of every parameter: the mode, and the point estimates. */
  private double[] values;

  private Belief belief;

  CalibratingLearner(
      Simulator simulator, Measurements earlier, Scheme scheme, Seed seed, Monitor monitor) {
    this.simulator = simulator;
    this.scheme = scheme;
    this.errors = simulator.prior().coordinates(Role.ERROR);
    this.values = simulator.prior().values(new double[simulator.prior().dimension()]);
    this.belief = update(earlier, seed, monitor);
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public List<Summary> summaries() {
    List<Summary> all = new ArrayList<>(belief.summaries());
    for (int coordinate : errors) {
      double value = values[coordinate];
      all.add(
          coordinate,
          Summary.of(simulator.prior().parameters().get(coordinate), new double[] {value}, value));
    }
    return all;
  }

  @Override
  public Measurements learn(
      Measurements first,
      Region region,
      Function<double[], Measurements> instrument,
      Seed seed,
      Monitor monitor) {
    belief = update(belief.earlier().followedBy(first), seed.child("first"), monitor);
    if (scheme == Scheme.NONE || errors.length == 0) {
      return Measurements.NONE;
    }
    Prior prior = simulator.prior();
    values =
        Vectors.replace(
            values,
            prior.coordinates(Role.PHYSICAL),
            belief.simulator().prior().values(belief.mode()));
    Simulator local =
        simulator
            .with(prior.centredOn(values).fixing(Role.PHYSICAL, values))
            .given(Measurements.NONE);
    Design place =
        scheme == Scheme.RANDOM
            ? region.random(seed.child("random"))
            : placeFor(local, region, seed.child("ascent"), monitor.quiet());
    local.failures().forget();
    Measurements second = instrument.apply(place.row(0));
    ModeFinder fit = new ModeFinder(new LogDensity(local, second), ModeFinder.Tolerance.EXACT);
    double[] fitted = fit.from(new double[1][errors.length], monitor).get(0).point();
    values = Vectors.replace(values, errors, local.prior().values(fitted));
    belief = update(belief.earlier(), seed.child("second"), monitor);
    return second;
  }

  /** By the paper's ascent, where the noise is Gaussian and the variables move smoothly. */
  private static Design placeFor(Simulator local, Region region, Seed seed, Monitor monitor) {
    Knowledge knowledge = Knowledge.prior(local);
    double[][] centre = new double[1][local.prior().dimension()];
    if (local
            .reading(local.plan().likeliest())
            .signals(centre, region.anchor(), ForwardModel.NO_SLOPES, monitor)
            .areGaussian()
        && IntStream.range(0, region.limits().size()).allMatch(region::isContinuous)) {
      return ASCENT.from(
          region.anchor(),
          new Objective(knowledge, SAMPLING),
          region,
          estimate -> {},
          seed,
          monitor);
    }
    return Design.of(
        new SensorChoice(knowledge, Target.ALL, Utility.KL, region, seed, monitor).best(0));
  }

  private Belief update(Measurements data, Seed seed, Monitor monitor) {
    return Belief.update(
        simulator.with(simulator.prior().fixing(Role.ERROR, values)), data, MEMBERS, seed, monitor);
  }
}
