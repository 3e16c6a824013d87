package org.bed.knime.core.eig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.direct.OutcomeSum;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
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

  private final Simulator simulator;
  private final Design fixed;

  /** The outer members, one for each row of noise, then the inner ones. */
  private final double[][] members;

  private final int[] batches;
  private final double[][] noise;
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
    noise = Sobol.NOISE.normal(outer, fixed.size() + 1, seed.child("noise"));
  }

  /** The information with each place as the last row; empty where the model fails. */
  public List<Optional<Estimate>> estimates(Design places, Monitor monitor) {
    List<Optional<Estimate>> estimates = new ArrayList<>();
    int atOnce = Math.max(1, NUMBERS_AT_ONCE / members.length);
    for (int from = 0; from < places.size(); from += atOnce) {
      monitor.progress(from / (double) places.size(), "Mapping the information");
      Design some =
          places.select(IntStream.range(from, Math.min(places.size(), from + atOnce)).toArray());
      Function<int[], Signals> signals =
          simulator.signalsAmong(members, fixed.followedBy(some), monitor);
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
    int[] outer = Arrays.stream(usable).filter(member -> member < noise.length).toArray();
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
