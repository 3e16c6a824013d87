package org.bed.knime.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.Sample;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * The information of a design as its last row moves over a grid.
 *
 * @param places the grid, with the first axis varying fastest
 * @param estimates one for each place; empty where the model fails
 * @param failedRuns the number of places that have an estimate although some runs failed there
 */
public record InformationMap(Design places, List<Optional<Estimate>> estimates, int failedRuns) {
  private static final int NUMBERS_AT_ONCE = 1 << 21;

  /**
   * One ensemble serves every place, with no proposals. That is quick, and reliable for a few nats
   * about all parameters.
   */
  public static InformationMap sketch(
      Objective objective,
      Design design,
      List<Limit> axes,
      int points,
      Seed seed,
      Monitor monitor) {
    Design places = grid(design.row(design.size() - 1), axes, points);
    Design fixed = design.select(Vectors.indices(design.size() - 1));
    Knowledge knowledge = objective.knowledge();
    new Experiment(knowledge, design, ForwardModel.NO_SLOPES).checkMemory(objective.sampling());
    int[] outerBatches = Sobol.batches(objective.sampling().outer(), OuterSamples.BATCHES);
    int[] innerBatches = Sobol.batches(objective.sampling().inner(), InnerSamples.BATCHES);
    double[][] members =
        Vectors.concat(
            knowledge.draw(outerBatches, seed.child("outer"), monitor),
            knowledge.draw(innerBatches, seed.child("inner"), monitor));
    double[][] noise = Sobol.NOISE.normal(outerBatches, design.size(), seed.child("noise"));
    int[] batches =
        IntStream.concat(Arrays.stream(outerBatches), Arrays.stream(innerBatches)).toArray();
    List<Optional<Estimate>> estimates = new ArrayList<>();
    AtomicInteger failedRuns = new AtomicInteger();
    int atOnce = Math.max(1, NUMBERS_AT_ONCE / members.length);
    for (int from = 0; from < places.size(); from += atOnce) {
      monitor.progress(from / (double) places.size(), "Mapping the information");
      Design some =
          places.select(IntStream.range(from, Math.min(places.size(), from + atOnce)).toArray());
      Simulator simulator = knowledge.simulator();
      Signals all =
          Signals.of(
              simulator.predict(members, fixed.followedBy(some), ForwardModel.NO_SLOPES, monitor),
              simulator.noise());
      estimates.addAll(
          Parallel.map(
              some.size(),
              monitor,
              place -> {
                int[] rows = Vectors.indices(design.size());
                rows[fixed.size()] += place;
                Sample sample = new Sample(all.at(rows), batches);
                int[] usable = sample.signals().usable();
                Optional<Estimate> estimate = estimate(sample, usable, noise, monitor.quiet());
                failedRuns.addAndGet(estimate.isPresent() && usable.length < sample.size() ? 1 : 0);
                return estimate;
              }));
    }
    return new InformationMap(places, estimates, failedRuns.get());
  }

  /** The sketch, with the whole method wherever the sketch does not suffice. */
  public static InformationMap of(
      Objective objective,
      Design design,
      List<Limit> axes,
      int points,
      Seed seed,
      Monitor monitor) {
    boolean aboutAll = objective.isAboutAll();
    InformationMap sketch = sketch(objective, design, axes, points, seed, monitor.part(0, 0.2));
    Design fixed = design.select(Vectors.indices(design.size() - 1));
    List<Optional<Estimate>> estimates = new ArrayList<>();
    for (Optional<Estimate> sketched : sketch.estimates) {
      int place = estimates.size();
      monitor.progress(0.2 + 0.8 * place / sketch.places.size(), "Mapping the information");
      estimates.add(
          sketched.isEmpty() || (aboutAll && sketched.get().reliable())
              ? sketched
              : objective.at(
                  fixed.followedBy(sketch.places.select(place)),
                  ForwardModel.NO_SLOPES,
                  seed,
                  monitor));
    }
    return new InformationMap(sketch.places, estimates, sketch.failedRuns);
  }

  /** The position of the best place. */
  public int best() {
    return Vectors.argMax(Objective.scores(estimates));
  }

  /** The first members, one for each row of noise, are the outer samples. */
  private static Optional<Estimate> estimate(
      Sample all, int[] usable, double[][] noise, Monitor monitor) {
    int[] outer = Arrays.stream(usable).filter(member -> member < noise.length).toArray();
    int[] inner = Arrays.copyOfRange(usable, outer.length, usable.length);
    if (Math.min(outer.length, inner.length) < 2
        || Failures.areTooMany(all.size() - usable.length, all.size())) {
      return Optional.empty();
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

  private static Design grid(double[] row, List<Limit> axes, int points) {
    double[][] places = new double[(int) Math.pow(points, axes.size())][];
    for (int place = 0; place < places.length; place++) {
      places[place] = row.clone();
      int rest = place;
      for (Limit axis : axes) {
        double value =
            axis.lower() + (axis.upper() - axis.lower()) * (rest % points) / (points - 1);
        places[place][axis.variable()] = Math.min(axis.upper(), value);
        rest /= points;
      }
    }
    return Design.of(places);
  }
}
