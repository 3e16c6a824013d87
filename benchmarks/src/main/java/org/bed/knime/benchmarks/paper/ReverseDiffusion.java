package org.bed.knime.benchmarks.paper;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.eig.paper.PaperEstimator;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Samples a pooled posterior by running a variance-preserving diffusion backwards, at one model run
 * for each sample and step.
 *
 * <p>Points of the prior are standard normal at every time of the diffusion, so the prior's score
 * needs no training. Where a point x holds the share c of the clean one, that is N(c·x, 1 − c²).
 * The likelihood's score takes the model as linear about c·x, so a linear model is sampled exactly
 * as the steps shrink.
 *
 * @param sensor the planned measurement
 * @param steps the number of steps, over which c rises from 0 to 1 along a quarter of a sine wave
 */
record ReverseDiffusion(Sensor sensor, int steps) {
  private static final int BLOCK = 256;

  /** Points that sample the prior times the likelihood of the pooled observation. */
  double[][] sample(Pool pool, int count, Seed seed) {
    double[][] all = new double[count][];
    Parallel.forBlocks(
        count,
        BLOCK,
        Monitor.SILENT,
        (from, to) -> {
          SplittableRandom random = seed.child(from).random();
          double[][] points = sensor.draw(to - from, random);
          for (int step = 0; step < steps; step++) {
            advance(points, pool, share(step), share(step + 1), random);
          }
          System.arraycopy(points, 0, all, from, points.length);
        });
    return all;
  }

  /** The information with these samples as the one proposal, under the paper's weights. */
  Gain estimate(OuterSamples outer, int inner, Seed seed) {
    double[] weights = Pool.equalWeights(outer.size());
    Pool pool = Pool.of(outer, Vectors.indices(outer.size()), weights);
    return Gain.of(
        PaperEstimator.estimate(
            outer,
            new Groups(new int[outer.size()]),
            weights,
            new Sample(outer.signals(), outer.batches()),
            List.of(sensor.inner(sample(pool, inner, seed))),
            Monitor.SILENT));
  }

  private double share(int step) {
    return Math.sin(0.5 * Math.PI * step / steps);
  }

  private void advance(
      double[][] points, Pool pool, double share, double nextShare, SplittableRandom random) {
    double[][] clean =
        Arrays.stream(points)
            .map(point -> Vectors.plus(new double[point.length], share, point))
            .toArray(double[][]::new);
    Predictions linear = sensor.linearise(clean);
    double kept = share / nextShare;
    double fresh = 1 - kept * kept;
    double[] slope = new double[sensor.dimension()];
    for (int member = 0; member < points.length; member++) {
      for (int coordinate = 0; coordinate < slope.length; coordinate++) {
        slope[coordinate] = linear.slopes(0, coordinate)[member];
      }
      double variance =
          pool.sds()[0] * pool.sds()[0] + (1 - share * share) * Vectors.dot(slope, slope);
      double pull = fresh * nextShare * (pool.mean()[0] - linear.values(0)[member]) / variance;
      double[] point = points[member];
      for (int coordinate = 0; coordinate < slope.length; coordinate++) {
        point[coordinate] =
            kept * point[coordinate]
                + pull * slope[coordinate]
                + Math.sqrt(fresh) * random.nextGaussian();
      }
    }
  }
}
