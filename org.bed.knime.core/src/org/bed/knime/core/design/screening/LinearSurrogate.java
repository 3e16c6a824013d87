package org.bed.knime.core.design.screening;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * The information that the model would give if it were linear, ½·log det(I + JᵀJ), averaged over a
 * few members (Bayesian D-optimality; Chaloner and Verdinelli 1995). It is near the truth for sharp
 * experiments, where sampling is dear.
 */
public final class LinearSurrogate implements Surrogate {
  private static final int MOST_MEMBERS = 64;
  private static final int MOST_NUMBERS = 1 << 22;

  /** By member and place: the whitened derivatives, nuisance first; empty where the run failed. */
  private final List<double[][]> slopes;

  private final int dimension;
  private final int nuisance;

  /** Linearises the model at every place of the pool. */
  public LinearSurrogate(Objective objective, Design pool, int rows, Seed seed, Monitor monitor) {
    Knowledge knowledge = objective.knowledge();
    Simulator simulator = knowledge.simulator();
    dimension = simulator.prior().dimension();
    int[] ignored = objective.sampling().target().nuisance(simulator.prior());
    nuisance = ignored.length;
    int[] order =
        IntStream.concat(Arrays.stream(ignored), IntStream.range(0, dimension))
            .distinct()
            .toArray();
    // The factor is upper triangular, so the first normals are what is left once the target is
    // known.
    LowRankCovariance spread =
        knowledge.earlier().size() == 0
            ? LowRankCovariance.afterMeasuring(new double[0][], dimension)
            : Gaussian.fit(
                    Arrays.stream(
                            knowledge.draw(
                                new int[Math.max(1024, 2 * dimension)],
                                seed.child("spread"),
                                monitor))
                        .map(point -> Vectors.select(point, order))
                        .toArray(double[][]::new))
                .covariance();
    int affordable = Math.min(1024 / rows, MOST_NUMBERS / pool.size() / dimension);
    int members =
        Math.max(2, Math.min(Math.min(MOST_MEMBERS, objective.sampling().outer()), affordable));
    Predictions linear =
        simulator.fisherRoots(
            knowledge.draw(new int[members], seed, monitor), pool, order, monitor);
    slopes =
        Parallel.map(
            members,
            monitor,
            member -> {
              double[][] places = new double[pool.size()][];
              for (int place = 0; place < places.length; place++) {
                double value = linear.values(place)[member];
                double[] slope = new double[dimension];
                for (int index = 0; index < dimension; index++) {
                  slope[index] = linear.slopes(place, index)[member];
                }
                boolean worked = Double.isFinite(value + Vectors.dot(slope, slope));
                places[place] = worked ? spread.pullBack(slope) : new double[0];
              }
              return places;
            });
  }

  @Override
  public double[] scores(int[] others, int[] candidates, Monitor monitor) {
    double[] sums = new double[candidates.length];
    Parallel.map(
            slopes.size(),
            monitor,
            member -> {
              double[] gains = gains(slopes.get(member), others, candidates, dimension);
              return nuisance == 0
                  ? gains
                  : Vectors.plus(
                      gains, -1, gains(slopes.get(member), others, candidates, nuisance));
            })
        .forEach(gains -> Vectors.addScaled(sums, 1, gains));
    for (int index = 0; index < sums.length; index++) {
      int place = candidates[index];
      sums[index] =
          slopes.stream().anyMatch(member -> member[place].length > 0)
              ? sums[index]
              : Double.NEGATIVE_INFINITY;
    }
    return sums;
  }

  /** What each candidate adds about the first few normals. A failed run adds nothing. */
  private static double[] gains(double[][] places, int[] others, int[] candidates, int few) {
    double[][] rows =
        Arrays.stream(others)
            .mapToObj(place -> Arrays.copyOf(places[place], few))
            .toArray(double[][]::new);
    LowRankCovariance left = LowRankCovariance.afterMeasuring(rows, few);
    double[] gains = new double[candidates.length];
    Arrays.setAll(
        gains,
        index ->
            0.5 * Math.log(1 + left.varianceAlong(Arrays.copyOf(places[candidates[index]], few))));
    return gains;
  }
}
