package org.bed.knime.core.eig.sample;

import java.util.function.Supplier;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.eki.Forecast;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.eki.PooledEki;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;

/** Draws and runs the samples of one estimate, and keeps its budget and progress out of sight. */
public final class Sampler {
  /** A belief has no proposals, so it gets as many samples as the usual groups would hold. */
  public static final int BELIEF_SAMPLES_PER_INNER = 4;

  private final Experiment experiment;
  private final Sampling sampling;
  private final Seed seed;
  private final Monitor monitor;
  private final long firstRun;
  private long allowed;
  private long recorded;
  private double progress;

  /**
   * The outer samples whose runs worked.
   *
   * @param points their parameters
   * @param samples their signals and readings
   */
  public record Outer(double[][] points, OuterSamples samples) {}

  /**
   * The groups of outcomes, and the Kalman step that serves them.
   *
   * @param eki the step
   * @param groups the groups
   */
  public record Pooling(PooledEki eki, Groups groups) {}

  Sampler(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    this.experiment = experiment;
    this.sampling = sampling;
    this.seed = seed;
    this.monitor = monitor;
    long budget = sampling.budget();
    firstRun = simulator().runs();
    recorded = firstRun;
    double paid = sampling.effort().points(budget, known());
    allowed = (long) Math.min((double) budget, sampling.sharedRuns() + paid);
  }

  /** Work whose draws share their factorisations, so that each counts as a single run. */
  public <T> T tied(Supplier<T> work) {
    long before = simulator().runs();
    T result = work.get();
    allowed += Math.min(simulator().runs() - before, sampling.budget() - allowed);
    return result;
  }

  /** The density of what is known beforehand. */
  public LogDensity known() {
    return new LogDensity(simulator(), experiment.knowledge().earlier());
  }

  /** The coordinates that are integrated out. */
  public int[] nuisance() {
    return sampling.target().nuisance(simulator().prior());
  }

  /** Records a method, with the model runs that were made since the last record. */
  public void diagnose(String method, String outcome, double effectiveSize) {
    long runs = simulator().runs();
    monitor.diagnose(sampling.effort().stage(), method, outcome, effectiveSize, runs - recorded);
    recorded = runs;
  }

  /** What is being valued. */
  public Experiment experiment() {
    return experiment;
  }

  /** How hard to work. */
  public Sampling sampling() {
    return sampling;
  }

  /** The origin of the estimate's random numbers. */
  public Seed seed() {
    return seed;
  }

  /** The model with its prior and noise. */
  public Simulator simulator() {
    return experiment.knowledge().simulator();
  }

  /** The monitor of the whole estimate. */
  public Monitor monitor() {
    return monitor;
  }

  /** Whether nothing has been measured, so that points are standard normal. */
  public boolean startsFromPrior() {
    return experiment.knowledge().earlier().size() == 0;
  }

  /** What is left of the budget, in which a run that needs a factorisation counts as several. */
  public long runsLeft() {
    return allowed - (simulator().runs() - firstRun);
  }

  /**
   * The monitor of the next piece of work. As their number is not known, each takes a fifth of what
   * is left.
   */
  public Monitor phase(String activity) {
    double from = progress;
    progress += (1 - from) / 5;
    monitor.progress(from, activity);
    return monitor.part(from, progress);
  }

  /** Parameters from what is known, each with a noisy outcome. */
  public Outer outer() {
    return outer(draw(Sobol.batches(sampling.outer(), OuterSamples.BATCHES), seed.child("outer")));
  }

  /** A noisy outcome for each of the runs that worked. */
  public Outer outer(Runs runs) {
    OuterSamples all = OuterSamples.simulate(runs.all().signals(), runs.all().batches(), seed);
    return new Outer(
        runs.points(), runs.kept().length == all.size() ? all : all.select(runs.kept()));
  }

  /** So many inner samples from what is known. */
  public Runs forecast(int count, Seed origin) {
    return draw(Sobol.batches(count, InnerSamples.BATCHES), origin.child("inner"));
  }

  /** Groups the outcomes by the diagnostic, with equal pooling weights. */
  public Pooling group(Outer outer, Runs forecast) {
    Forecast statistics = new Forecast(forecast.sample().signals());
    double threshold = EssGrouping.defaultThreshold(simulator().prior().dimension());
    return new Pooling(
        new PooledEki(
            forecast.points(),
            statistics,
            outer.samples(),
            Pool.equalWeights(outer.samples().size())),
        new EssGrouping(outer.samples(), statistics, threshold, monitor)
            .split(sampling.groups(), seed));
  }

  /** Runs points that the result rests on. */
  public Runs run(double[][] points, int[] batches) {
    Signals signals =
        simulator()
            .sample(
                points, experiment.design(), experiment.variables(), phase("Running the model"));
    return new Runs(points, new Sample(signals, batches), signals.usable());
  }

  private Runs draw(int[] batches, Seed origin) {
    return run(experiment.knowledge().draw(batches, origin, monitor.quiet()), batches);
  }
}
