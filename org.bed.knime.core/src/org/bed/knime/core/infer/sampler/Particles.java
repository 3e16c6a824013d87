package org.bed.knime.core.infer.sampler;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Points that sample start^(1 − power) × posterior^power, and the Metropolis moves that keep them
 * doing so. Three kinds of move take turns. One draws afresh from a mixture of Gaussians that is
 * fitted to the points. One contracts towards a part of that mixture and adds its noise
 * (preconditioned Crank-Nicolson; Cotter et al. 2013), which works in any dimension. One adds a
 * difference of two points (differential evolution; ter Braak 2006), which needs no fit.
 */
final class Particles {
  private static final int BLOCK = 128;

  /** Near the best rate for a random walk, in few dimensions and in many. */
  private static final double WANTED_ACCEPTANCE = 0.3;

  /** The share of difference moves that take the whole difference, as a jump between modes does. */
  private static final double JUMPS = 0.1;

  /** Enough parts for a ring. */
  private static final int MOST_PARTS = 12;

  private final LogDensity density;
  private final Function<double[][], double[]> start;
  private final double[][] points;
  private final double[] logStarts;
  private final double[] logRatios;

  /** The size of each kind of move, which adapts between sweeps. */
  private final double[] sizes;

  private enum Move {
    FRESH,
    CONTRACTION,
    DIFFERENCE
  }

  /** A trial point, and the logarithm of the chance of the move back over that of the move. */
  private record Step(double[] point, double logReturn) {}

  private Particles(
      LogDensity density,
      Function<double[][], double[]> start,
      double[][] points,
      double[] logStarts,
      double[] logRatios,
      double[] sizes) {
    this.density = density;
    this.start = start;
    this.points = points;
    this.logStarts = logStarts;
    this.logRatios = logRatios;
    this.sizes = sizes;
  }

  /** Draws of a starting distribution, which is given by the logarithm of its density. */
  static Particles of(
      LogDensity density,
      Function<double[][], double[]> start,
      double[][] points,
      Monitor monitor) {
    double[] logStarts = start.apply(points);
    double[] logRatios = Vectors.plus(density.logs(points, monitor), -1, logStarts);
    return new Particles(
        density, start, points, logStarts, logRatios, Vectors.filled(Move.values().length, 1));
  }

  double[][] points() {
    return points;
  }

  /** At each particle, the logarithm of prior × likelihood over the start's density. */
  double[] logRatios() {
    return logRatios;
  }

  /** Copies of the given particles, which move on their own. */
  Particles select(int[] chosen) {
    return new Particles(
        density,
        start,
        Vectors.select(points, chosen),
        Vectors.select(logStarts, chosen),
        Vectors.select(logRatios, chosen),
        sizes.clone());
  }

  /**
   * Sweeps until no coordinate is correlated with its start by more than is wanted.
   *
   * @return the largest correlation that is left
   */
  double mix(double power, double wanted, int mostSweeps, Seed seed, Monitor monitor) {
    double[][] before = points.clone();
    double[] ratiosBefore = logRatios.clone();
    Mixture mixture = Mixture.fit(before, MOST_PARTS, seed.child("mixture"), monitor);
    double correlation = 1;
    for (int sweep = 0; sweep < mostSweeps && correlation > wanted; sweep++) {
      Move move = Move.values()[sweep % sizes.length];
      double acceptance = sweep(move, mixture, power, seed.child(sweep), monitor);
      sizes[move.ordinal()] =
          Math.min(1, sizes[move.ordinal()] * Math.exp(2 * (acceptance - WANTED_ACCEPTANCE)));
      if (move == Move.DIFFERENCE) {
        correlation = correlation(ratiosBefore, logRatios);
        for (int axis = 0; axis < before[0].length; axis++) {
          correlation =
              Math.max(
                  correlation,
                  correlation(Vectors.column(before, axis), Vectors.column(points, axis)));
        }
      }
    }
    return correlation;
  }

  private double sweep(Move move, Mixture mixture, double power, Seed seed, Monitor monitor) {
    double[][] partners = points.clone();
    Parallel.forBlocks(
        points.length,
        BLOCK,
        monitor,
        (from, to) -> {
          SplittableRandom random = seed.child(from).random();
          Step[] steps = new Step[to - from];
          for (int index = 0; index < steps.length; index++) {
            double[] point = partners[from + index];
            steps[index] =
                switch (move) {
                  case FRESH -> fresh(point, mixture, random);
                  case CONTRACTION -> contracted(point, mixture, random);
                  case DIFFERENCE -> new Step(shifted(point, partners, random), 0);
                };
          }
          accept(from, steps, power, random, monitor);
        });
    return Vectors.indices(points.length, index -> points[index] != partners[index]).length
        / (double) points.length;
  }

  private void accept(
      int from, Step[] steps, double power, SplittableRandom random, Monitor monitor) {
    Particles trials =
        of(density, start, Arrays.stream(steps).map(Step::point).toArray(double[][]::new), monitor);
    for (int index = 0; index < steps.length; index++) {
      int particle = from + index;
      double gain =
          power * (trials.logRatios[index] - logRatios[particle])
              + trials.logStarts[index]
              - logStarts[particle];
      if (gain + steps[index].logReturn() > -random.nextExponential()) {
        points[particle] = trials.points[index];
        logStarts[particle] = trials.logStarts[index];
        logRatios[particle] = trials.logRatios[index];
      }
    }
  }

  private static Step fresh(double[] point, Mixture mixture, SplittableRandom random) {
    Gaussian part = mixture.parts().get(LogWeights.resample(mixture.shares(), 1, random)[0]);
    return underMixture(
        mixture.logParts(point), part.point(StandardNormal.draw(point.length, random)), mixture);
  }

  private Step contracted(double[] point, Mixture mixture, SplittableRandom random) {
    double[] logParts = mixture.logParts(point);
    Gaussian part =
        mixture.parts().get(LogWeights.resample(LogWeights.shares(logParts, 1), 1, random)[0]);
    double step =
        Math.min(1, sizes[Move.CONTRACTION.ordinal()] * (0.5 + 1.5 * random.nextDouble()));
    double[] moved = part.covariance().colour(StandardNormal.draw(point.length, random));
    double kept = Math.sqrt(1 - step * step);
    double[] mean = part.mean();
    for (int axis = 0; axis < moved.length; axis++) {
      moved[axis] = mean[axis] + kept * (point[axis] - mean[axis]) + step * moved[axis];
    }
    return underMixture(logParts, moved, mixture);
  }

  /** A move that would leave the mixture as it is. */
  private static Step underMixture(double[] logParts, double[] moved, Mixture mixture) {
    return new Step(
        moved, LogWeights.logSum(logParts) - LogWeights.logSum(mixture.logParts(moved)));
  }

  private double[] shifted(double[] point, double[][] partners, SplittableRandom random) {
    // Ter Braak's factor 2.38/√(2d), varied so that some steps suit a narrower place.
    double usual =
        sizes[Move.DIFFERENCE.ordinal()]
            * 1.7
            / Math.sqrt(point.length)
            * (0.2 + random.nextDouble());
    double factor = random.nextDouble() < JUMPS ? 1 : usual;
    double[] first = partners[random.nextInt(partners.length)];
    double[] second = partners[random.nextInt(partners.length)];
    double[] moved = point.clone();
    // Half of the jumps take one coordinate alone, for modes that are a product of choices.
    int only = factor == 1 && random.nextBoolean() ? random.nextInt(point.length) : -1;
    for (int axis = 0; axis < moved.length; axis++) {
      moved[axis] += only < 0 || only == axis ? factor * (first[axis] - second[axis]) : 0;
    }
    return moved;
  }

  private static double correlation(double[] before, double[] after) {
    double spread = Vectors.variance(before) + Vectors.variance(after);
    return spread > 0 ? 1 - Vectors.variance(Vectors.plus(after, -1, before)) / spread : 0;
  }
}
