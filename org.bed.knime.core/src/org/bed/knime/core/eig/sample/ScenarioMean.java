package org.bed.knime.core.eig.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * What an experiment gives in each scenario, or in a sample of many. It will be known which one
 * happened, so any figure of a design is the mean of that figure in the scenarios.
 *
 * @param parts the result in each
 * @param weights their shares, which add up to 1
 * @param sampled whether they are a sample, whose scatter then counts as error
 * @param <T> a result
 */
public record ScenarioMean<T>(List<T> parts, double[] weights, boolean sampled) {
  /** So many are valued one by one at any effort, which covers a wind rose. */
  private static final int LEAST_SCENARIOS = 16;

  /** Two for each of the batches that an error comes from. A report has twice as many. */
  private static final int LEAST_OUTCOMES = 32;

  /** In nats, as between one estimate's lower and upper figure. */
  private static final double TOLERATED_GAP = 0.1;

  /**
   * Values an experiment whose scenario is settled.
   *
   * @param <T> the result
   */
  public interface Valuation<T> {
    /** The result in one scenario. */
    T of(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor);
  }

  private record Settled(Knowledge whole, Simulator simulator) implements Knowledge.Wrapper {
    @Override
    public Knowledge forSearch() {
      return new Settled(whole.forSearch(), simulator);
    }
  }

  /** Whether an experiment's scenario is open, so that it needs a mean. */
  public static boolean isNeeded(Experiment experiment) {
    return experiment.knowledge().simulator().plan().scenarioCount() > 1;
  }

  /** The same knowledge, with runs that are read in one scenario. */
  public static Knowledge under(Knowledge knowledge, int scenario) {
    Simulator simulator = knowledge.simulator();
    return new Settled(knowledge, simulator.reading(simulator.plan().under(scenario)));
  }

  /**
   * Shares the outcomes and the budget among the scenarios. Experiments that are valued from one
   * seed meet the same scenarios.
   */
  public static <T> ScenarioMean<T> of(
      Experiment experiment,
      Sampling sampling,
      Seed seed,
      Monitor monitor,
      Valuation<T> valuation) {
    ReadingPlan plan = experiment.knowledge().simulator().plan();
    int least = sampling.effort() == Effort.REPORT ? 2 * LEAST_OUTCOMES : LEAST_OUTCOMES;
    List<ReadingPlan.Share> shares =
        plan.shares(Math.max(LEAST_SCENARIOS, sampling.outer() / least), seed);
    List<T> parts = new ArrayList<>();
    for (ReadingPlan.Share share : shares) {
      int index = parts.size();
      monitor.progress(index / (double) shares.size(), "Going through the scenarios");
      int outer =
          Math.min(
              sampling.outer(),
              Math.max(
                  least, Integer.highestOneBit((int) (1.5 * share.weight() * sampling.outer()))));
      // The inner samples' errors average out too, but their bias does not.
      int inner = Math.min(sampling.inner(), Math.max(sampling.inner() / 2, 4 * outer));
      parts.add(
          valuation.of(
              new Experiment(
                  under(experiment.knowledge(), share.scenario()),
                  experiment.design(),
                  experiment.variables()),
              sampling
                  .sized(outer, inner)
                  .within(
                      (long) Math.ceil(sampling.budget() * (outer / (double) sampling.outer()))),
              seed.child("scenario").child(index),
              monitor.quiet()));
    }
    return new ScenarioMean<>(
        parts,
        shares.stream().mapToDouble(ReadingPlan.Share::weight).toArray(),
        shares.size() < plan.scenarioCount());
  }

  /** The mean of a figure. */
  public double mean(ToDoubleFunction<T> figure) {
    return Vectors.dot(weights, parts.stream().mapToDouble(figure).toArray());
  }

  /** The standard error of that mean, given each part's own. */
  public double error(ToDoubleFunction<T> figure, ToDoubleFunction<T> ownError) {
    double variance = 0;
    for (int part = 0; part < weights.length; part++) {
      variance += Math.pow(weights[part] * ownError.applyAsDouble(parts.get(part)), 2);
    }
    // The scatter of a sample holds the parts' own errors too. Its stretches only make it less.
    double scatter =
        sampled
            ? Vectors.variance(parts.stream().mapToDouble(figure).toArray()) / (weights.length - 1)
            : 0;
    return Math.sqrt(Math.max(variance, scatter));
  }

  /** The {@link #mean} of each component of a gradient. */
  public double[] means(Function<T, double[]> gradient) {
    return IntStream.range(0, gradient.apply(parts.get(0)).length)
        .mapToDouble(at -> mean(part -> gradient.apply(part)[at]))
        .toArray();
  }

  /** The {@link #error} of each. */
  public double[] errors(Function<T, double[]> gradient, Function<T, double[]> ownErrors) {
    return IntStream.range(0, gradient.apply(parts.get(0)).length)
        .mapToDouble(
            at -> error(part -> gradient.apply(part)[at], part -> ownErrors.apply(part)[at]))
        .toArray();
  }

  /**
   * The mean information. A scenario that is merely rough is no cause for doubt, as each has only a
   * share of the outcomes.
   */
  public static Estimate information(ScenarioMean<Estimate> all) {
    Predicate<Estimate> doubted =
        part -> !part.reliable() && !part.doubt().endsWith(Estimate.TOO_FEW);
    double eig = all.mean(Estimate::eig);
    double error = all.error(Estimate::eig, Estimate::stdError);
    double lower =
        all.mean(part -> part.reliable() || doubted.test(part) ? part.lower() : part.eig());
    double upper =
        all.mean(part -> part.reliable() || doubted.test(part) ? part.upper() : part.eig());
    // What is in doubt may be off by the width of its bounds, which is harmless within the error.
    double open = all.mean(part -> doubted.test(part) ? part.upper() - part.lower() : 0);
    String doubt = "";
    if (!(open <= Math.max(TOLERATED_GAP, 2 * error))) {
      lower = Math.max(0, lower - 2 * error);
      upper += 2 * error;
      doubt =
          "The estimate is not reliable in some scenarios: "
              + Estimate.range(lower, upper)
              + ". Raise outer, inner and budget.";
    }
    return new Estimate(
        eig,
        error,
        lower,
        upper,
        all.means(Estimate::gradient),
        all.errors(Estimate::gradient, Estimate::gradientErrors),
        doubt);
  }
}
