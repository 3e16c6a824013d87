package org.bed.knime.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Iterated Kalman steps to the nearest mode of a posterior, with the Gaussian that fits there.
 * Searches advance side by side, so that the model is called with many members at once.
 */
public final class GaussNewton {
  /** Good enough to centre a proposal: the last step is below half a posterior sd. */
  public static final Effort ROUGH = new Effort(0.2, 25);

  /** For values that are reported. */
  public static final Effort FINE = new Effort(1e-6, 100);

  private static final double RETREAT = 0.3;
  private static final int BLOCK = 64;

  private final Simulator simulator;
  private final Measurements data;
  private final int[] free;
  private final Effort effort;

  /**
   * When a search ends.
   *
   * @param tolerance the squared length of the last step, in posterior sds
   * @param iterations the most linearisations
   */
  public record Effort(double tolerance, int iterations) {}

  /**
   * Where a search ended.
   *
   * @param point all coordinates, the free ones at the mode
   * @param gaussian the fit, over the free coordinates alone
   * @param logMass the Laplace estimate of the likelihood with the free coordinates integrated out;
   *     −∞ if the model fails at the start
   */
  public record Mode(double[] point, Gaussian gaussian, double logMass) {
    /** The logarithm of the posterior's density there, up to a constant. */
    public double logHeight() {
      return logMass - gaussian.covariance().logVolume();
    }
  }

  /** Searches over the free coordinates, and holds the others where each search starts. */
  public GaussNewton(Simulator simulator, Measurements data, int[] free, Effort effort) {
    this.simulator = simulator;
    this.data = data;
    this.free = free;
    this.effort = effort;
  }

  /** The point with its free coordinates replaced. */
  public static double[] replace(double[] point, int[] free, double[] values) {
    double[] result = point.clone();
    for (int index = 0; index < free.length; index++) {
      result[free[index]] = values[index];
    }
    return result;
  }

  /** One search from each start, for the measured values. */
  public List<Mode> from(double[][] starts, Monitor monitor) {
    return from(starts, index -> data.values(), monitor);
  }

  /** One search from each start, each for its own values of the measurements. */
  public List<Mode> from(double[][] starts, IntFunction<double[]> values, Monitor monitor) {
    List<Search> searches =
        IntStream.range(0, starts.length)
            .mapToObj(index -> new Search(starts[index], values.apply(index)))
            .toList();
    long numbers = (long) data.size() * (free.length + 1);
    int block = (int) Math.max(1, Math.min(BLOCK, (1 << 20) / Math.max(1, numbers)));
    Parallel.forBlocks(
        starts.length, block, monitor, (from, to) -> run(searches.subList(from, to), monitor));
    return searches.stream().map(search -> search.mode).toList();
  }

  private void run(List<Search> searches, Monitor monitor) {
    List<Search> active = searches;
    for (int round = 0; round < effort.iterations() && !active.isEmpty(); round++) {
      monitor.checkCancelled();
      double[][] trials = active.stream().map(search -> search.trial).toArray(double[][]::new);
      Predictions linear = simulator.linearise(trials, data.design(), free, monitor);
      boolean[] failed = linear.failed();
      List<Search> next = new ArrayList<>();
      for (int member = 0; member < trials.length; member++) {
        if (active.get(member).advance(linear, member, failed[member])) {
          next.add(active.get(member));
        }
      }
      active = next;
    }
  }

  private final class Search {
    private final double[] values;
    private double[] trial;
    private double[] accepted = {};
    private double[] step = {};
    private double height = Double.NEGATIVE_INFINITY;
    private double fullStepLength;
    private double stride = 1;
    private Mode mode;

    Search(double[] start, double[] values) {
      this.values = values;
      this.trial = start;
      LowRankCovariance unit = LowRankCovariance.afterMeasuring(new double[0][], free.length);
      this.mode = new Mode(start, new Gaussian(Vectors.select(start, free), unit), height);
    }

    /** Takes in the model's answer at the trial point, and tells whether to go on. */
    boolean advance(Predictions linear, int member, boolean failed) {
      double[] here = Vectors.select(trial, free);
      double[] gradient = Vectors.plus(new double[here.length], -1, here);
      double[][] rows = Vectors.zeros(values.length, here.length);
      double reached =
          failed
              ? Double.NaN
              : linearise(linear, member, rows, gradient) - 0.5 * Vectors.dot(here, here);
      if (reached > height) {
        LowRankCovariance covariance = LowRankCovariance.afterMeasuring(rows, here.length);
        step = covariance.times(gradient);
        fullStepLength = covariance.squaredDistance(step);
        if (!Double.isFinite(fullStepLength)) {
          return false;
        }
        height = reached;
        accepted = here;
        stride = Math.min(1, 2 * stride);
        // The step's promise is believed only as far as one posterior sd.
        double trusted = Math.min(1, 1 / Math.sqrt(fullStepLength));
        double[] centre = Vectors.plus(here, trusted, step);
        double logMass = height + 0.5 * Math.min(1, fullStepLength) + covariance.logVolume();
        mode = new Mode(replace(trial, free, centre), new Gaussian(centre, covariance), logMass);
      } else if (Double.isInfinite(height)) {
        return false;
      } else {
        stride *= RETREAT;
      }
      trial = replace(trial, free, Vectors.plus(accepted, stride, step));
      return stride * stride * fullStepLength > effort.tolerance();
    }

    /** The log-likelihood. Fills the rows with Fisher's information and adds to the gradient. */
    private double linearise(Predictions linear, int member, double[][] rows, double[] gradient) {
      double logLikelihood = 0;
      for (int k = 0; k < values.length; k++) {
        Noise noise = data.noise(k, simulator.noise());
        double predicted = linear.values(k)[member];
        double sd = noise.sd(predicted);
        double residual = (values[k] - predicted) / sd;
        logLikelihood -= 0.5 * residual * residual + Math.log(sd);
        double pull = (residual + noise.slope(predicted) * (residual * residual - 1)) / sd;
        double sharpness = noise.sharpness(predicted);
        for (int index = 0; index < gradient.length; index++) {
          double slope = linear.slopes(k, index)[member];
          rows[k][index] = sharpness * slope;
          gradient[index] += pull * slope;
        }
      }
      return logLikelihood;
    }
  }
}
