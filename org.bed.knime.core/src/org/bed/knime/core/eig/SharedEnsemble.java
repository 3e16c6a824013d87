package org.bed.knime.core.eig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.direct.OutcomeSum;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Plain nested Monte Carlo (Ryan 2003) for many designs on one ensemble, with no proposals. That is
 * quick, and reliable for a few nats about all parameters.
 */
public final class SharedEnsemble {
  /** The predictions that are held at once: 16 MB. */
  private static final int NUMBERS_AT_ONCE = 1 << 21;

  /** Of more scenarios than this, a sample is taken. All places share it. */
  private static final int MOST_SCENARIOS = 32;

  private final Simulator simulator;
  private final Design fixed;

  /** The outer members, then the inner ones. */
  private final double[][] members;

  private final int[] batches;
  private final int[] outerBatches;
  private final Seed seed;

  /** By the number of readings, a row for each outer member. */
  private final Map<Integer, double[][]> noises = new ConcurrentHashMap<>();

  private final AtomicInteger incomplete = new AtomicInteger();

  /** Draws the ensemble for designs that are the fixed rows and one more. */
  public SharedEnsemble(
      Knowledge knowledge, Sampling sampling, Design fixed, Seed seed, Monitor monitor) {
    this.simulator = knowledge.simulator();
    this.fixed = fixed;
    int[] outer = Sobol.batches(sampling.outer(), OuterSamples.BATCHES);
    int[] inner = Sobol.batches(sampling.inner(), InnerSamples.BATCHES);
    members =
        Vectors.concat(
            knowledge.draw(outer, seed.child("outer"), monitor),
            knowledge.draw(inner, seed.child("inner"), monitor));
    batches = IntStream.concat(Arrays.stream(outer), Arrays.stream(inner)).toArray();
    outerBatches = outer;
    this.seed = seed;
  }

  /** The information with each place as the last row; empty where the model fails. */
  public List<Optional<Estimate>> estimates(Design places, Monitor monitor) {
    ReadingPlan plan = simulator.plan();
    if (plan.scenarioCount() == 1) {
      return estimates(simulator, places, monitor);
    }
    List<ReadingPlan.Share> shares = plan.shares(MOST_SCENARIOS, seed);
    List<List<Optional<Estimate>>> all = new ArrayList<>();
    for (ReadingPlan.Share share : shares) {
      all.add(
          estimates(
              simulator.reading(plan.under(share.scenario())),
              places,
              monitor.part(
                  all.size() / (double) shares.size(), (all.size() + 1.0) / shares.size())));
    }
    incomplete.updateAndGet(count -> Math.min(count, places.size()));
    double[] weights = shares.stream().mapToDouble(ReadingPlan.Share::weight).toArray();
    return IntStream.range(0, places.size())
        .mapToObj(
            place ->
                Optional.of(all.stream().flatMap(each -> each.get(place).stream()).toList())
                    .filter(parts -> parts.size() == weights.length)
                    .map(
                        parts ->
                            shared(
                                new ScenarioMean<>(
                                    parts, weights, weights.length < plan.scenarioCount()))))
        .toList();
  }

  /** The scenarios share the ensemble, so their errors do not average out. */
  private static Estimate shared(ScenarioMean<Estimate> parts) {
    Estimate mean = ScenarioMean.information(parts);
    return new Estimate(
        mean.eig(),
        Math.max(mean.stdError(), parts.mean(Estimate::stdError)),
        mean.lower(),
        mean.upper(),
        mean.gradient(),
        mean.gradientErrors(),
        mean.doubt());
  }

  private List<Optional<Estimate>> estimates(Simulator settled, Design places, Monitor monitor) {
    List<Optional<Estimate>> estimates = new ArrayList<>();
    int atOnce =
        (int)
            Math.max(
                1,
                NUMBERS_AT_ONCE
                    / members.length
                    / settled.plan().mostReadings(Design.of(new double[0])));
    for (int from = 0; from < places.size(); from += atOnce) {
      monitor.progress(from / (double) places.size(), "Mapping the information");
      Design some =
          places.select(IntStream.range(from, Math.min(places.size(), from + atOnce)).toArray());
      Function<int[], Signals> signals =
          settled.signalsAmong(members, fixed.followedBy(some), monitor);
      estimates.addAll(
          Parallel.map(
              some.size(),
              monitor,
              place -> {
                int[] rows = Vectors.indices(fixed.size() + 1);
                rows[fixed.size()] += place;
                return estimate(new Sample(signals.apply(rows), batches), monitor.quiet());
              }));
    }
    return estimates;
  }

  /** The number of places so far that have an estimate although some runs failed there. */
  public int incomplete() {
    return incomplete.get();
  }

  private Optional<Estimate> estimate(Sample all, Monitor monitor) {
    int[] usable = all.signals().usable();
    int[] outer = Arrays.stream(usable).filter(member -> member < outerBatches.length).toArray();
    int[] inner = Arrays.copyOfRange(usable, outer.length, usable.length);
    if (Math.min(outer.length, inner.length) < 2
        || Failures.areTooMany(all.size() - usable.length, all.size())) {
      return Optional.empty();
    }
    incomplete.addAndGet(usable.length < all.size() ? 1 : 0);
    Optional<Estimate> direct = OutcomeSum.estimate(all.select(usable), monitor);
    if (direct.isPresent()) {
      return direct;
    }
    Sample chosen = all.select(outer);
    double[][] noise =
        noises.computeIfAbsent(
            all.signals().measurements(),
            readings -> Sobol.NOISE.normal(outerBatches, readings, seed.child("noise")));
    OuterSamples simulated =
        OuterSamples.of(chosen.signals(), chosen.batches(), Vectors.select(noise, outer));
    return Optional.of(
        EigEstimator.exact(
            simulated,
            new double[outer.length],
            all.select(inner),
            new double[inner.length],
            monitor));
  }
}
