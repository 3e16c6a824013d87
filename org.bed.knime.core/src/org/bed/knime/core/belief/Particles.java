package org.bed.knime.core.belief;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Points that sample prior × likelihood^power, and the Metropolis moves that keep them doing so.
 * Two kinds of move take turns. One contracts towards the population's Gaussian and adds its noise,
 * which works in any dimension. The other adds a difference of two particles, which follows curved
 * ridges and jumps between modes.
 */
final class Particles {
  private static final int BLOCK = 128;
  private static final double WANTED_ACCEPTANCE = 0.3;

  /** The share of difference moves that take the whole difference, as a jump between modes does. */
  private static final double JUMPS = 0.1;

  private final Simulator simulator;
  private final Measurements data;
  private final double[][] points;
  private final double[] fits;

  /** The size of each kind of move, which adapts between sweeps. */
  private final double[] sizes;

  Particles(Simulator simulator, Measurements data, double[][] points, Monitor monitor) {
    this(
        simulator,
        data,
        points,
        simulator.logLikelihoods(points, data, monitor),
        new double[] {1, 1});
  }

  private Particles(
      Simulator simulator, Measurements data, double[][] points, double[] fits, double[] sizes) {
    this.simulator = simulator;
    this.data = data;
    this.points = points;
    this.fits = fits;
    this.sizes = sizes;
  }

  double[][] points() {
    return points;
  }

  /** Each particle's log-likelihood. */
  double[] fits() {
    return fits;
  }

  /** Copies of the given particles, which move on their own. */
  Particles select(int[] chosen) {
    return new Particles(
        simulator,
        data,
        Vectors.select(points, chosen),
        Vectors.select(fits, chosen),
        sizes.clone());
  }

  /**
   * Sweeps until no coordinate is correlated with its start by more than is wanted.
   *
   * @return the largest correlation that is left
   */
  double mix(double power, double wanted, int mostSweeps, Seed seed, Monitor monitor) {
    double[][] start = points.clone();
    double[] startFits = fits.clone();
    Gaussian gaussian = Gaussian.fit(start);
    double correlation = 1;
    for (int sweep = 0; sweep < mostSweeps && correlation > wanted; sweep++) {
      int kind = sweep % 2;
      Seed own = seed.child(sweep);
      double[][] partners = points.clone();
      AtomicInteger accepted = new AtomicInteger();
      Parallel.forBlocks(
          points.length,
          BLOCK,
          monitor,
          (from, to) -> {
            SplittableRandom random = own.child(from).random();
            double[][] trials = new double[to - from][];
            double[] logRatios = new double[trials.length];
            for (int index = 0; index < trials.length; index++) {
              double[] point = points[from + index];
              trials[index] =
                  kind == 0
                      ? contracted(point, gaussian, random)
                      : shifted(point, partners, random);
              logRatios[index] =
                  kind == 0
                      ? 0.5
                          * (gaussian.squaredDistance(trials[index])
                              - gaussian.squaredDistance(point))
                      : 0;
            }
            accepted.addAndGet(accept(from, trials, logRatios, power, random, monitor));
          });
      double acceptance = accepted.get() / (double) points.length;
      sizes[kind] = Math.min(1, sizes[kind] * Math.exp(2 * (acceptance - WANTED_ACCEPTANCE)));
      if (kind == 1) {
        correlation = correlation(startFits, fits);
        for (int axis = 0; axis < start[0].length; axis++) {
          correlation =
              Math.max(
                  correlation,
                  correlation(Vectors.column(start, axis), Vectors.column(points, axis)));
        }
      }
    }
    return correlation;
  }

  private int accept(
      int from,
      double[][] trials,
      double[] logRatios,
      double power,
      SplittableRandom random,
      Monitor monitor) {
    double[] trialFits = simulator.logLikelihoods(trials, data, monitor);
    int accepted = 0;
    for (int index = 0; index < trials.length; index++) {
      int particle = from + index;
      double gain =
          power * (trialFits[index] - fits[particle])
              + StandardNormal.logDensity(trials[index])
              - StandardNormal.logDensity(points[particle]);
      if (gain + logRatios[index] > -random.nextExponential()) {
        points[particle] = trials[index];
        fits[particle] = trialFits[index];
        accepted++;
      }
    }
    return accepted;
  }

  private double[] contracted(double[] point, Gaussian gaussian, SplittableRandom random) {
    double step = Math.min(1, sizes[0] * (0.5 + 1.5 * random.nextDouble()));
    double[] noise = gaussian.covariance().colour(StandardNormal.draw(point.length, random));
    double kept = Math.sqrt(1 - step * step);
    double[] mean = gaussian.mean();
    for (int axis = 0; axis < noise.length; axis++) {
      noise[axis] = mean[axis] + kept * (point[axis] - mean[axis]) + step * noise[axis];
    }
    return noise;
  }

  private double[] shifted(double[] point, double[][] partners, SplittableRandom random) {
    double usual = sizes[1] * 1.7 / Math.sqrt(point.length) * (0.2 + random.nextDouble());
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
