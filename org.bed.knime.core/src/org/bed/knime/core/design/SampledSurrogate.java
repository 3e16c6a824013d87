package org.bed.knime.core.design;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.bed.knime.core.eig.kernel.FastExp;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Nested Monte Carlo with one small ensemble as both outer and inner samples. It follows any
 * nonlinearity, but cannot see past the logarithm of the ensemble's size.
 */
final class SampledSurrogate implements Surrogate {
  private static final int MOST_MEMBERS = 256;

  /** By place and member. A failed run reads as the place's first good one, which tells nothing. */
  private final double[][] values;

  private final boolean[] unusable;
  private final Noise noise;

  /** By position in the design, and member. */
  private final double[][] errors;

  private final int members;

  SampledSurrogate(Objective objective, Design pool, int rows, Seed seed, Monitor monitor) {
    Simulator simulator = objective.knowledge().simulator();
    members = Math.min(MOST_MEMBERS, objective.sampling().outer());
    noise = simulator.noise();
    errors = Vectors.transpose(Sobol.NOISE.normal(new int[members], rows, seed.child("noise")));
    double[][] points = objective.knowledge().draw(new int[members], seed, monitor);
    Predictions predictions = simulator.predict(points, pool, ForwardModel.NO_SLOPES, monitor);
    values = new double[pool.size()][];
    unusable = new boolean[pool.size()];
    for (int place = 0; place < values.length; place++) {
      DoublePredicate good = value -> Signals.isUsable(value, noise.sd(value));
      OptionalDouble first = Arrays.stream(predictions.values(place)).filter(good).findFirst();
      unusable[place] = first.isEmpty();
      values[place] =
          Arrays.stream(predictions.values(place))
              .map(value -> good.test(value) ? value : first.orElse(0))
              .toArray();
    }
  }

  /** Whether a choice is worth so much that this surrogate could not tell it from a better one. */
  boolean isSaturatedBy(int[] chosen, Monitor monitor) {
    int last = chosen.length - 1;
    return scores(Arrays.copyOf(chosen, last), new int[] {chosen[last]}, monitor)[0]
        > Math.log(members) - 1.5;
  }

  @Override
  public double[] scores(int[] others, int[] candidates, Monitor monitor) {
    double[][] misfits = Vectors.zeros(members, members);
    for (int position = 0; position < others.length; position++) {
      Reading reading = new Reading(values[others[position]], errors[position]);
      for (int inner = 0; inner < members; inner++) {
        reading.addMisfits(inner, misfits[inner]);
      }
    }
    double[] scores = new double[candidates.length];
    Parallel.forBlocks(
        candidates.length,
        8,
        monitor,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            int place = candidates[index];
            scores[index] =
                unusable[place]
                    ? Double.NEGATIVE_INFINITY
                    : score(misfits, new Reading(values[place], errors[others.length]));
          }
        });
    return scores;
  }

  private double score(double[][] misfits, Reading added) {
    double[] sums = new double[members];
    double[] weights = new double[members];
    for (int inner = 0; inner < members; inner++) {
      System.arraycopy(misfits[inner], 0, weights, 0, members);
      added.addMisfits(inner, weights);
      FastExp.decay(weights);
      Vectors.addScaled(sums, 1, weights);
    }
    return Arrays.stream(sums)
        .map(sum -> Math.log(members / Math.max(1, sum)))
        .average()
        .orElseThrow();
  }

  /** Every member's simulated reading at one place. */
  private final class Reading {
    private final double[] predicted;
    private final double[] readings = new double[members];
    private final double[] logSds = new double[members];
    private final double[] ownMisfits = new double[members];

    Reading(double[] predicted, double[] error) {
      this.predicted = predicted;
      for (int member = 0; member < members; member++) {
        double sd = noise.sd(predicted[member]);
        readings[member] = predicted[member] + sd * error[member];
        logSds[member] = FastExp.SCALE * Math.log(sd);
        ownMisfits[member] = logSds[member] + 0.5 * FastExp.SCALE * error[member] * error[member];
      }
    }

    /** Adds how much worse one member explains each reading than the member that made it. */
    void addMisfits(int inner, double[] misfits) {
      double value = predicted[inner];
      double scale = Math.sqrt(0.5 * FastExp.SCALE) / noise.sd(value);
      double logSd = logSds[inner];
      double[] read = readings;
      double[] own = ownMisfits;
      for (int outer = 0; outer < misfits.length; outer++) {
        double residual = (read[outer] - value) * scale;
        misfits[outer] += residual * residual + logSd - own[outer];
      }
    }
  }
}
