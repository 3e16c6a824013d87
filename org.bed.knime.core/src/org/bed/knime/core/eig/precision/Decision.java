package org.bed.knime.core.eig.precision;

import java.util.function.Consumer;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Runs;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.eig.sharp.Ensembles;
import org.bed.knime.core.eig.sharp.Posteriors;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.problem.Question;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * How well measurements would answer a question, by preposterior analysis.
 *
 * @param right the chance that the answer which is then the most probable is the true one
 * @param error its standard error
 * @param sure the chance that some answer will be as probable as was asked
 * @param reliable whether the simulated truths bear that out
 * @param slope the gradient of the chance of being right
 */
public record Decision(double right, double error, double sure, boolean reliable, Slope slope) {
  /** The simulated truths may fall short by this much, besides their noise. */
  private static final double TOLERATED = 0.01;

  /** Simulates outcomes. Estimates of different designs from one seed share random numbers. */
  public static Decision of(
      Experiment experiment,
      Question question,
      double sure,
      Sampling sampling,
      Seed seed,
      Monitor monitor) {
    if (ScenarioMean.isNeeded(experiment)) {
      ScenarioMean<Decision> all =
          ScenarioMean.of(
              experiment,
              sampling,
              seed,
              monitor,
              (own, effort, origin, part) -> of(own, question, sure, effort, origin, part));
      return new Decision(
          all.mean(Decision::right),
          all.error(Decision::right, Decision::error),
          all.mean(Decision::sure),
          all.mean(part -> part.reliable ? 1 : 0) > 0.5,
          Slope.mean(all, Decision::slope));
    }
    Monitor quiet = monitor.quiet();
    Sampler sampler = experiment.sampler(sampling, seed, monitor);
    Runs forecast = sampler.forecast(sampler.sampling().inner(), seed);
    Ensembles samples = Ensembles.of(sampler, sampler.outer(), forecast, Proposals.PRIOR, seed);
    double[] known = question.answers(samples.innerPoints(), quiet);
    double[] truths = question.answers(samples.outer().points(), quiet);
    int answers = question.answers().size();
    RiskSlope slope = new RiskSlope(experiment, samples, Loss.wrong(answers));
    double[] rights = Vectors.filled(truths.length, Double.NaN);
    double[] sures = rights.clone();
    double[] luck = rights.clone();
    Consumer<Posteriors.Weighted> reader =
        posterior -> {
          double[] values = Vectors.select(known, posterior.shared());
          if (posterior.own().length > 0) {
            values = Vectors.concat(values, question.answers(posterior.own(), quiet));
          }
          double[][] halves = halves(posterior, samples, values, answers);
          double[] all = Vectors.plus(halves[0], 1, halves[1]);
          int best = Vectors.argMax(all);
          double highest = all[best] / Vectors.sum(all);
          int outcome = posterior.member();
          rights[outcome] = unbiased(highest, halves);
          sures[outcome] = Double.isNaN(highest) ? Double.NaN : highest >= sure ? 1 : 0;
          luck[outcome] =
              Double.isNaN(truths[outcome])
                  ? Double.NaN
                  : (truths[outcome] == best ? 1 : 0) - rights[outcome];
          slope.read(posterior, values, quiet);
        };
    double[] weights = Posteriors.read(sampler, samples, reader, monitor);
    sampler.diagnose("answers to simulated outcomes", "used", Double.NaN);
    double right = Moments.of(rights, weights).mean();
    // A poor posterior is too sure of itself, and is then wrong more often than it says.
    double shortfall = -Moments.of(luck, weights).mean();
    boolean reliable = shortfall <= TOLERATED + 3 * Spread.error(luck, weights);
    right -= reliable ? 0 : shortfall;
    return new Decision(
        right,
        Math.hypot(
            Spread.error(rights, weights),
            0.5 * Math.sqrt(Math.abs(right * (1 - right)) / known.length)),
        Moments.of(sures, weights).mean(),
        reliable,
        slope.of(weights, 1 - right).times(-1).byRuns(experiment));
  }

  /** The weight of each of so many answers. Values that are none are left out. */
  public static double[] tally(double[] values, double[] weights, int answers) {
    double[] totals = new double[answers];
    for (int at = 0; at < values.length; at++) {
      if (!Double.isNaN(values[at])) {
        totals[(int) values[at]] += weights[at];
      }
    }
    return totals;
  }

  /** The tallies of two independent halves of a posterior's points. */
  private static double[][] halves(
      Posteriors.Weighted posterior, Ensembles samples, double[] values, int answers) {
    double[][] halves = Vectors.zeros(2, answers);
    int[] shared = posterior.shared();
    for (int at = 0; at < values.length; at++) {
      int half = (at < shared.length ? samples.inner().batches()[shared[at]] : at / 2) % 2;
      if (!Double.isNaN(values[at])) {
        halves[half][(int) values[at]] += posterior.shares()[at];
      }
    }
    return halves;
  }

  /**
   * The highest of some noisy probabilities is too high. Choosing by one half and judging by the
   * other is too low, and by twice as much, as a half has twice the variance.
   */
  private static double unbiased(double highest, double[][] halves) {
    double crossed = 0;
    for (int half = 0; half < 2; half++) {
      crossed += halves[half][Vectors.argMax(halves[1 - half])] / Vectors.sum(halves[half]) / 2;
    }
    return Double.isNaN(crossed) ? highest : (2 * highest + crossed) / 3;
  }
}
