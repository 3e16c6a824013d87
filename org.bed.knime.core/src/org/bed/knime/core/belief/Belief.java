package org.bed.knime.core.belief;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.belief.review.PriorReview;
import org.bed.knime.core.belief.sampler.Evidence;
import org.bed.knime.core.belief.sampler.Posterior;
import org.bed.knime.core.belief.sampler.Sampled;
import org.bed.knime.core.belief.sampler.Samplers;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;

/** The posterior after some measurements, or none, held as equally weighted members. */
public final class Belief implements Knowledge {
  /** So many runs from the prior show whether, and how often, the model fails. */
  private static final int TRIAL_RUNS = 256;

  private final Simulator simulator;
  private final Measurements data;
  private final Optional<Posterior> posterior;
  private final double[][] members;
  private final double[] mode;
  private List<Summary> summaries = List.of();

  private Belief(
      Simulator simulator,
      Measurements data,
      Optional<Posterior> posterior,
      double[][] members,
      double[] mode) {
    this.simulator = simulator;
    this.data = data;
    this.posterior = posterior;
    this.members = members;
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
    PhysicalMode mode = new PhysicalMode(simulator, data);
    if (data.size() == 0) {
      double[][] points = prior.draw(new int[members], seed.child("members"), monitor);
      return new Belief(
          simulator, data, Optional.empty(), points, mode.find(points, List.of(), monitor));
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
    Sampled sampled =
        Samplers.sample(
            new Density(simulator, data),
            point -> Fit.at(point, simulator, data, monitor).isPlausible(),
            members,
            seed,
            monitor.part(0.02, 1));
    sampled.doubt().map(Belief::explain).ifPresent(monitor::warn);
    return new Belief(
        simulator,
        data,
        Optional.of(sampled.posterior()),
        sampled.members(),
        mode.find(sampled.members(), sampled.peaks(), monitor));
  }

  private static String explain(Sampled.Doubt doubt) {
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

  /** The members, as points of the prior. */
  public double[][] members() {
    return members;
  }

  /**
   * The point where the physical parameters are most probable with the error parameters integrated
   * out. Its error parameters are those that fit best there.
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
    Prior prior = simulator.prior();
    double[] values = prior.values(mode);
    return IntStream.range(0, values.length)
        .mapToObj(
            index ->
                Summary.of(
                    prior.parameters().get(index), prior.values(points, index), values[index]))
        .toList();
  }

  /** How well the mode explains the measurements, of which there must be some. */
  public Fit fit(Monitor monitor) {
    return Fit.at(mode, simulator, data, monitor);
  }

  /** Warns of what the residuals give away, and where the priors' bounds decide the result. */
  public void review(Seed seed, Monitor monitor) {
    fit(monitor).warn(monitor);
    Prior prior = simulator.prior();
    double[][] many =
        members.length < PriorReview.MEMBERS
            ? draw(new int[PriorReview.MEMBERS], seed, monitor)
            : members;
    List<Summary> all = members.length < many.length ? summarise(many) : summaries();
    List<String> outside = new ArrayList<>();
    for (int index = 0; index < all.size(); index++) {
      Parameter parameter = prior.parameters().get(index);
      OptionalDouble bound = PriorReview.pressedBound(prior, index, many, mode);
      bound.ifPresent(value -> monitor.warn(PriorReview.onBound(parameter.name(), value)));
      if (bound.isEmpty() && parameter.role() == Role.PHYSICAL && !all.get(index).holdsMode()) {
        outside.add(parameter.name());
      }
    }
    if (!outside.isEmpty()
        && PriorReview.standsOut(new Density(simulator, data), mode, many, monitor)) {
      monitor.warn(PriorReview.outside(outside));
    }
  }

  /** The Kullback-Leibler divergence from the prior, in nats. */
  public double information(Monitor monitor) {
    return Vectors.mean(simulator.logLikelihoods(members, data, monitor)) - logEvidence();
  }

  /** The log-density of the points' physical values, in their own units, up to a constant. */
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
  public Knowledge forSearch() {
    boolean tied = new Density(simulator, data).isDear();
    return new Belief(
        simulator,
        data,
        posterior.map(found -> new Reused(members, found.evidence(), tied)),
        members,
        mode);
  }

  /**
   * Members that are tied to the same noise numbers stand together, and are drawn in one stretch.
   */
  private record Reused(double[][] members, Evidence evidence, boolean tied) implements Posterior {
    @Override
    public double[][] draw(int count, Seed seed, Monitor monitor) {
      int first = seed.random().nextInt(members.length);
      return Vectors.select(
          members,
          tied
              ? IntStream.range(first, first + count).map(index -> index % members.length).toArray()
              : Shuffle.choose(count, members.length, seed.random()));
    }
  }
}
