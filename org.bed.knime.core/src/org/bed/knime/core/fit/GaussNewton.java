package org.bed.knime.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.observation.Expansion;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Gauss-Newton steps to the nearest mode of a posterior, with Fisher's information for the
 * curvature (the method of scoring), and Laplace's Gaussian there. A step that does not gain is
 * shortened. Searches advance side by side, so that the model is called with many members at once.
 */
public final class GaussNewton {
  /** Good enough to centre a proposal: the last step is below half a posterior sd. */
  public static final Effort ROUGH = new Effort(0.2, 25);

  /** For values that are reported. */
  public static final Effort FINE = new Effort(1e-6, 100);

  /** A failed step is cut to less than half, as doubling it again follows each success. */
  private static final double RETREAT = 0.3;

  /** Enough searches in one call for a model's loops to vectorise. */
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
    return from(starts, index -> data, monitor);
  }

  /** One search from each start, each for its own values of the measurements. */
  public List<Mode> from(double[][] starts, IntFunction<Measurements> values, Monitor monitor) {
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
      List<Search> asking = active;
      List<Expansion> answers =
          simulator.expand(trials, member -> asking.get(member).values, free, monitor);
      List<Search> next = new ArrayList<>();
      for (int member = 0; member < trials.length; member++) {
        if (active.get(member).advance(answers.get(member))) {
          next.add(active.get(member));
        }
      }
      active = next;
    }
  }

  private final class Search {
    private final Measurements values;
    private double[] trial;
    private double[] accepted = {};
    private double[] step = {};
    private double height = Double.NEGATIVE_INFINITY;
    private double fullStepLength;
    private double stride = 1;
    private Mode mode;

    Search(double[] start, Measurements values) {
      this.values = values;
      this.trial = start;
      LowRankCovariance unit = LowRankCovariance.afterMeasuring(new double[0][], free.length);
      this.mode = new Mode(start, new Gaussian(Vectors.select(start, free), unit), height);
    }

    /** Takes in the model's answer at the trial point, and tells whether to go on. */
    boolean advance(Expansion answer) {
      double[] here = Vectors.select(trial, free);
      double reached = answer.logLikelihood() - 0.5 * Vectors.dot(here, here);
      if (reached > height) {
        LowRankCovariance covariance = LowRankCovariance.afterMeasuring(answer.rows(), here.length);
        step = covariance.times(Vectors.plus(answer.gradient(), -1, here));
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
  }
}
