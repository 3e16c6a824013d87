package org.bed.knime.core.design.screening;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.eig.sum.IncrementalSum;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** The {@link IncrementalSum} of a choice of places. */
public final class SampledSurrogate implements Surrogate {
  private static final int MOST_MEMBERS = 256;

  /** By place; empty if all runs failed. A failed run reads as the first good one. */
  private final List<Optional<Signals>> signals;

  /** By position in the design, and member. */
  private final double[][] errors;

  private final int members;

  /** Runs the model at every place of the pool. */
  public SampledSurrogate(Objective objective, Design pool, int rows, Seed seed, Monitor monitor) {
    members = Math.min(MOST_MEMBERS, objective.sampling().outer());
    errors = Vectors.transpose(Sobol.NOISE.normal(new int[members], rows, seed.child("noise")));
    double[][] points = objective.knowledge().draw(new int[members], seed, monitor);
    Function<int[], Signals> among =
        objective.knowledge().simulator().signalsAmong(points, pool, monitor);
    signals =
        IntStream.range(0, pool.size())
            .mapToObj(place -> mended(among.apply(new int[] {place})))
            .toList();
  }

  private static Optional<Signals> mended(Signals all) {
    int[] usable = all.usable();
    if (usable.length == 0) {
      return Optional.empty();
    }
    int[] chosen = new int[all.size()];
    Arrays.fill(chosen, usable[0]);
    Arrays.stream(usable).forEach(member -> chosen[member] = member);
    return Optional.of(all.select(chosen));
  }

  /** Whether a choice is worth so much that this surrogate could not tell it from a better one. */
  public boolean isSaturatedBy(int[] chosen, Monitor monitor) {
    int last = chosen.length - 1;
    return scores(Arrays.copyOf(chosen, last), new int[] {chosen[last]}, monitor)[0]
        > Math.log(members) - 1.5;
  }

  @Override
  public double[] scores(int[] others, int[] candidates, Monitor monitor) {
    IncrementalSum sum = new IncrementalSum(members);
    for (int position = 0; position < others.length; position++) {
      readings(others[position], position).ifPresent(sum::add);
    }
    return Parallel.map(
            candidates.length,
            monitor,
            index ->
                readings(candidates[index], others.length)
                    .map(sum::with)
                    .orElse(Double.NEGATIVE_INFINITY))
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private Optional<OuterSamples> readings(int place, int position) {
    return signals
        .get(place)
        .map(
            own ->
                OuterSamples.of(
                    own, new int[members], Vectors.transpose(new double[][] {errors[position]})));
  }
}
