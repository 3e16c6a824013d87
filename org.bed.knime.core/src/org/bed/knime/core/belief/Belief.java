package org.bed.knime.core.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bed.knime.core.belief.review.PriorReview;
import org.bed.knime.core.infer.Evidence;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.sampler.Inference;
import org.bed.knime.core.infer.sampler.Posterior;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/** The posterior after some measurements, or none, held as equally weighted members. */
public final class Belief implements Knowledge {
  /** So many runs from the prior show whether, and how often, the model fails. */
  private static final int TRIAL_RUNS = 256;

  private final Simulator simulator;
  private final Measurements data;
  private final Optional<Posterior> posterior;
  private final double[][] members;
  private final double[] best;
  private final double[] mode;
  private List<Summary> summaries = List.of();
  private Optional<String> doubt = Optional.empty();
  private @Nullable Mixture fitted;

  private Belief(
      Simulator simulator,
      Measurements data,
      Optional<Posterior> posterior,
      double[][] members,
      double[] best,
      double[] mode) {
    this.simulator = simulator;
    this.data = data;
    this.posterior = posterior;
    this.members = members;
    this.best = best;
    this.mode = mode;
  }

  /**
   * Takes in all measurements at once, starting from the prior, and warns if the members may not
   * stand for the posterior.
   */
  public static Belief update(
      Simulator model, Measurements data, int members, Seed seed, Monitor monitor) {
    Simulator simulator = model.given(data);
    SizeLimit.checkMemory(
        4.0 * members * simulator.prior().dimension(), "settings", "Lower members.");
    Knowledge prior = Knowledge.prior(simulator);

    if (data.size() == 0) {
      double[][] points = prior.draw(new int[members], seed.child("members"), monitor);
      return of(simulator, data, Optional.empty(), points, List.of(), monitor);
    }
    monitor.progress(0, "Taking in the measurements");
    int trials =
        (int) Vectors.clamp((1 << 20) / (double) data.size(), TRIAL_RUNS / 8.0, TRIAL_RUNS);
    Simulator before = model.given(Measurements.NONE);
    before.tryAt(
        prior.draw(new int[trials], seed.child("trial"), monitor),
        data.design(),
        monitor.part(0, 0.02));
    simulator.failures().warn(monitor);
    Monitor rest = monitor.part(0.02, 1);
    Belief belief =
        (simulator.prior().choices().length == 0
                ? sample(simulator, data, members, seed, rest)
                : new RivalSearch(simulator, data, seed, rest)
                    .sample(members)
                    .map(
                        rivals -> of(simulator, data, rivals, rivals.members(members, seed, rest))))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "measurements",
                        "the values lie so far outside everything that the model predicts that no"
                            + " belief can be formed. Check their units, the priors and noise_sd."));
    belief.doubt.ifPresent(monitor::warn);
    return belief;
  }

  /** The belief under a prior without choices; empty if no point fits at all. */
  static Optional<Belief> sample(
      Simulator simulator, Measurements data, int members, Seed seed, Monitor monitor) {
    if (simulator.prior().dimension() == 0) {
      double[] none = {};
      double fit = simulator.logLikelihoods(new double[][] {none}, data, monitor)[0];
      return Optional.of(
              new Belief(
                  simulator,
                  data,
                  Optional.of(new Certain(new Evidence(fit, 0))),
                  new double[members][0],
                  none,
                  none))
          .filter(belief -> Double.isFinite(fit));
    }
    return Inference.of(
            Inference.SAMPLERS,
            new LogDensity(simulator, data),
            point -> Fit.at(point, simulator, data, monitor).isPlausible(),
            members,
            seed,
            monitor)
        .map(
            found -> {
              Belief belief =
                  of(
                      simulator,
                      data,
                      Optional.of(found.posterior()),
                      found.members(),
                      found.modes(),
                      monitor);
              belief.doubt = found.doubt().map(Belief::explain);
              return belief;
            });
  }

  /** The best point and the mode are those of the most probable rival. */
  private static Belief of(
      Simulator simulator, Measurements data, Rivals rivals, double[][] members) {
    Rivals.Rival leader = rivals.leader();
    return new Belief(
        simulator,
        data,
        Optional.of(rivals),
        members,
        leader.levels().point(leader.belief().best),
        leader.levels().point(leader.belief().mode));
  }

  /** A highest point outside the 95% intervals is a spike, which the answer must not lead with. */
  private static Belief of(
      Simulator simulator,
      Measurements data,
      Optional<Posterior> posterior,
      double[][] members,
      List<Mode> modes,
      Monitor monitor) {
    PhysicalMode search = new PhysicalMode(simulator, data);
    double[] best = search.find(members, modes, point -> true, monitor);
    Belief belief = new Belief(simulator, data, posterior, members, best, best);
    List<Summary> summaries = belief.summaries();
    Predicate<double[]> inside =
        point -> {
          double[] values = simulator.prior().values(point);
          return Arrays.stream(search.coordinates())
              .allMatch(at -> summaries.get(at).holds(values[at]));
        };
    return inside.test(best)
        ? belief
        : new Belief(
            simulator,
            data,
            posterior,
            members,
            best,
            search.find(members, modes, inside, monitor));
  }

  private static String explain(Inference.Doubt doubt) {
    return switch (doubt) {
      case SHAPE ->
          "The belief could not be sampled reliably: it is very thin and curved, or has many"
              + " separate modes, and independent runs do not confirm each other. Its intervals may"
              + " be wrong. This is a limit of the sampling, not a finding about the"
              + " measurements. Narrow the priors, or fix a parameter that only acts together with"
              + " another, and compare another seed.";
      case RIVALS ->
          "The model fits in many separate ways, and the search met the best of them so seldom that"
              + " a better one may have been missed. Narrow the priors, and compare another seed.";
    };
  }

  /** Why the members may not stand for the posterior, if there is a reason. */
  Optional<String> doubt() {
    return doubt;
  }

  /** How probable each level of each choice is. */
  public List<LevelChance> levels() {
    return LevelChance.of(simulator.prior(), rivals());
  }

  private Optional<Rivals> rivals() {
    return posterior.filter(Rivals.class::isInstance).map(Rivals.class::cast);
  }

  /** The members, as points of the prior. */
  public double[][] members() {
    return members;
  }

  /**
   * The point where the physical parameters are most probable with the error parameters integrated
   * out. It lies within their 95% intervals, and its error parameters are those that fit best
   * there.
   */
  public double[] mode() {
    return mode;
  }

  /** One summary for each uncertain parameter. */
  public synchronized List<Summary> summaries() {
    if (summaries.isEmpty()) {
      summaries = summarise(members);
    }
    return summaries;
  }

  private List<Summary> summarise(double[][] points) {
    return IntStream.range(0, mode.length)
        .mapToObj(
            index ->
                withinRivals(index, points.length).orElseGet(() -> summary(index, points, mode)))
        .toList();
  }

  /** A parameter that only some rivals read is summarised within those. */
  private Optional<Summary> withinRivals(int index, int count) {
    return rivals()
        .flatMap(
            all ->
                all.reading(index)
                    .map(
                        some -> {
                          double[][] points =
                              some.members(
                                  Math.min(count, members.length), new Seed(0), Monitor.SILENT);
                          return summary(index, points, of(simulator, data, some, points).mode)
                              .given(all.condition(index));
                        }));
  }

  private Summary summary(int index, double[][] points, double[] peak) {
    Prior prior = simulator.prior();
    return Summary.of(
        prior.parameters().get(index), prior.values(points, index), prior.values(peak)[index]);
  }

  /** How well the best point explains the measurements, of which there must be some. */
  public Fit fit(Monitor monitor) {
    return Fit.at(best, simulator, data, monitor);
  }

  /** Warns of what the residuals give away, and where the priors' bounds decide the result. */
  public void review(Seed seed, Monitor monitor) {
    Fit fit = fit(monitor);
    fit.warn(monitor);
    if (rivals().isPresent()) {
      Rivals.Rival leader = rivals().get().leader();
      if (!fit.isPlausible() && rivals().get().allFitBadly(monitor)) {
        monitor.warn(
            "Every rival fits badly, even the most probable ("
                + leader.levels()
                + "). The probabilities of the levels then only say which is least wrong. Add a level for what else may be going on.");
      }
      if (leader.belief().mode.length > 0) {
        leader.belief().reviewPriors(seed, monitor);
      }
    } else {
      reviewPriors(seed, monitor);
    }
  }

  private void reviewPriors(Seed seed, Monitor monitor) {
    Prior prior = simulator.prior();
    double[][] many =
        members.length < PriorReview.MEMBERS
            ? draw(new int[PriorReview.MEMBERS], seed, monitor)
            : members;
    List<Summary> all = members.length < many.length ? summarise(many) : summaries();
    List<String> outside = new ArrayList<>();
    for (int index = 0; index < all.size(); index++) {
      Parameter parameter = prior.parameters().get(index);
      OptionalDouble bound = PriorReview.pressedBound(prior, index, many, best);
      bound.ifPresent(value -> monitor.warn(PriorReview.onBound(parameter.name(), value)));
      if (bound.isEmpty()
          && parameter.role() == Role.PHYSICAL
          && !all.get(index).holds(prior.values(best)[index])) {
        outside.add(parameter.name());
      }
    }
    if (!outside.isEmpty()
        && PriorReview.standsOut(new LogDensity(simulator, data), best, many, monitor)) {
      monitor.warn(PriorReview.outside(outside));
    }
  }

  /** The Kullback-Leibler divergence from the prior, in nats. */
  public double information(Monitor monitor) {
    return Vectors.mean(simulator.logLikelihoods(members, data, monitor)) - logEvidence();
  }

  /** The log-density of the points' physical values, on their priors' scales, up to a constant. */
  public double[] physicalLogDensities(double[][] points, Monitor monitor) {
    return new PhysicalMode(simulator, data).logDensities(points, monitor);
  }

  @Override
  public Simulator simulator() {
    return simulator;
  }

  @Override
  public Measurements earlier() {
    return data;
  }

  @Override
  public double logEvidence() {
    return posterior.map(found -> found.evidence().log()).orElse(0.0);
  }

  @Override
  public double logEvidenceError() {
    return posterior.map(found -> found.evidence().error()).orElse(0.0);
  }

  @Override
  public double[][] draw(int[] batches, Seed seed, Monitor monitor) {
    return posterior
        .map(found -> found.draw(batches.length, seed, monitor))
        .orElseGet(() -> Knowledge.super.draw(batches, seed, monitor));
  }

  @Override
  public synchronized Mixture fitted(Monitor monitor) {
    if (fitted == null) {
      fitted = Mixture.fit(members, Mixture.PARTS, new Seed(0), monitor);
    }
    return fitted;
  }

  @Override
  public Knowledge forSearch() {
    return posterior.isEmpty() ? this : new Reused(this, new LogDensity(simulator, data).isDear());
  }

  /**
   * Members that are tied to the same noise numbers stand together, and are drawn in one stretch.
   */
  private record Reused(Belief whole, boolean tied) implements Knowledge.Wrapper {
    @Override
    public double[][] draw(int[] batches, Seed seed, Monitor monitor) {
      int size = whole.members.length;
      int first = seed.random().nextInt(size);
      return Vectors.select(
          whole.members,
          tied
              ? IntStream.range(first, first + batches.length).map(index -> index % size).toArray()
              : Shuffle.choose(batches.length, size, seed.random()));
    }
  }
}
