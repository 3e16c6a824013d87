package org.bed.knime.core.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Expansion;
import org.bed.knime.core.observation.GaussianSignals;
import org.bed.knime.core.observation.LinearInformation;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Observation;
import org.bed.knime.core.observation.Prospect;
import org.bed.knime.core.observation.Residuals;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * A forward model with its noise and its prior: it runs points of the prior, and counts them. What
 * gives {@link Signals} takes a design of runs, and what gives {@link Predictions} one of {@link
 * #readings}.
 */
public final class Simulator {
  /** So many runs come first, so that a model which always fails is refused promptly. */
  private static final int FIRST_RUNS = 64;

  /** A formula's run takes about as long as so many multiplications. */
  private static final double WORK_OF_RUN = 2000;

  /** On the standard scale, where no bound can be crossed. */
  private static final double DIFFERENCE_STEP = 1e-4;

  private final ForwardModel model;
  private final Prior prior;
  private final Measurements earlier;
  private final AtomicLong runs;
  private final Failures failures;
  private final ParameterMap parameters;
  private final NoiseMap noises;
  private final Observation observation;
  private final ReadingPlan plan;

  /**
   * The prior must name every parameter that the model reads, and may name numbers of the noise.
   */
  public Simulator(ForwardModel model, Noise noise, Prior prior) {
    this(
        model,
        noise,
        prior,
        ReadingPlan.PLAIN,
        Measurements.NONE,
        new AtomicLong(),
        new Failures());
  }

  private Simulator(
      ForwardModel model,
      Noise noise,
      Prior prior,
      ReadingPlan plan,
      Measurements earlier,
      AtomicLong runs,
      Failures failures) {
    this.model = model;
    this.prior = prior;
    this.earlier = earlier;
    this.runs = runs;
    this.failures = failures;
    this.parameters = new ParameterMap(prior, model.parameters());
    this.noises = new NoiseMap(noise, prior, model.parameters());
    this.observation = Observation.of(noises.typical(), prior.names(), model);
    this.plan = plan;
  }

  /** The same, with runs that become readings in this way. */
  public Simulator reading(ReadingPlan other) {
    return other.equals(plan)
        ? this
        : new Simulator(model, noises.settings(), prior, other, earlier, runs, failures);
  }

  /** How runs become readings. */
  public ReadingPlan plan() {
    return plan;
  }

  /** The readings of some runs. */
  public Design readings(Design design) {
    return plan.isPlain() ? design : plan.readings(design).design();
  }

  /** The same model under another prior, adding to the same counts. */
  public Simulator with(Prior other) {
    return new Simulator(model, noises.settings(), other, plan, earlier, runs, failures);
  }

  /**
   * The same, with planned readings that come after these measurements and no others. That matters
   * where an error is shared, as the measurements then tell about the error of the readings.
   */
  public Simulator given(Measurements measurements) {
    return measurements.equals(earlier)
        ? this
        : new Simulator(model, noises.settings(), prior, plan, measurements, runs, failures);
  }

  /** The same with the {@link ForwardModel#rough} model, if there is one. */
  public Optional<Simulator> rough() {
    return Optional.of(model.rough())
        .filter(rough -> !rough.equals(model))
        .map(
            rough -> new Simulator(rough, noises.settings(), prior, plan, earlier, runs, failures));
  }

  /** The names of a design's columns. */
  public List<String> variables() {
    return model.variables();
  }

  /** The noise of a measurement, with any uncertain number at its prior's median. */
  public Noise noise() {
    return observation.noise();
  }

  /** The noise at each point. */
  public List<Noise> noises(double[][] points) {
    return noises.at(points);
  }

  /** The coordinates that change the noise. */
  public int[] noiseCoordinates() {
    return Vectors.indices(prior.dimension(), noises::movesWith);
  }

  /** How readings scatter. */
  public Observation observation() {
    return observation;
  }

  /** What a run takes. */
  public Cost cost() {
    return model.cost();
  }

  /** How many runs a member counts as if its noise takes so many multiplications. */
  public static double price(double work) {
    return Math.max(1, work / WORK_OF_RUN);
  }

  /** The prior that maps points to parameters. */
  public Prior prior() {
    return prior;
  }

  /** How many members have been run so far, each at a whole design. */
  public long runs() {
    return runs.get();
  }

  /** How many PDE solves those runs have needed. */
  public long pdeSolves() {
    return model.pdeSolves();
  }

  /** The record of what failed in {@link #sample}. */
  public Failures failures() {
    return failures;
  }

  /** Runs trial points, whose failures are nobody's concern. */
  public Predictions predict(double[][] points, Design design, int[] variables, Monitor monitor) {
    return run(points, design, variables, monitor.quiet());
  }

  private Predictions run(double[][] points, Design design, int[] variables, Monitor monitor) {
    if (design.size() == 0) {
      return new Predictions(points.length, 0, 0);
    }
    runs.addAndGet(points.length);
    return model.predict(
        parameters.members(points, monitor),
        design.narrowed(variables().size()),
        variables,
        monitor);
  }

  /** The log-likelihood of the measurements at each trial point; −∞ where the run fails. */
  public double[] logLikelihoods(double[][] points, Measurements data, Monitor monitor) {
    if (data.size() == 0) {
      return new double[points.length];
    }
    int block = Math.max(1, Math.min(256, (1 << 20) / data.size()));
    double[] results = new double[points.length];
    Parallel.forBlocks(
        points.length,
        block,
        monitor,
        (from, to) -> {
          double[][] some = Arrays.copyOfRange(points, from, to);
          Predictions predictions = values(some, data.design(), monitor);
          System.arraycopy(
              observation.likelihood().logLikelihoods(predictions, noises.at(some), data),
              0,
              results,
              from,
              to - from);
        });
    return results;
  }

  /** The log-likelihood to second order about each point, for data of its own at one design. */
  public List<Expansion> expand(
      double[][] points, IntFunction<Measurements> data, int[] free, Monitor monitor) {
    Predictions linear = linearise(points, data.apply(0).design(), free, monitor);
    return IntStream.range(0, points.length)
        .mapToObj(
            member ->
                observation
                    .likelihood()
                    .expand(linear, member, noises.near(points[member], free), data.apply(member)))
        .toList();
  }

  /** How far the measurements lie from the model at a point. */
  public Residuals residuals(double[] point, Measurements data, Monitor monitor) {
    return observation
        .likelihood()
        .residuals(
            values(new double[][] {point}, data.design(), monitor), noises.at(point).get(0), data);
  }

  /** Like {@link #linearise}, with derivatives times the root of their reading's information. */
  public Predictions fisherRoots(double[][] points, Design design, int[] free, Monitor monitor) {
    Predictions linear = linearise(points, design, free, monitor);
    new LinearInformation(observation).sharpen(linear, noises.at(points), design);
    return linear;
  }

  /** What the sensors would read at trial points. */
  public Signals signals(double[][] points, Design planned, int[] variables, Monitor monitor) {
    Design design = readings(planned);
    return prospect(points, monitor)
        .signals(predict(points, design, variables, monitor), design, variables, monitor.quiet());
  }

  /**
   * The signals of trial points, and how well each fits the measurements.
   *
   * @param signals what each would read
   * @param fits the log-likelihoods; −∞ where either run fails
   */
  public record Fitted(Signals signals, double[] fits) {}

  /** Both at once, since with a shared error one factorisation serves both. */
  public Fitted fitted(
      double[][] points, Design planned, int[] variables, Measurements data, Monitor monitor) {
    Design design = readings(planned);
    double[] found = Vectors.filled(points.length, Double.NaN);
    Prospect prospect = prospect(points, monitor);
    Signals signals =
        (observation.isShared() && data.equals(earlier) ? prospect.noting(found) : prospect)
            .signals(
                predict(points, design, variables, monitor), design, variables, monitor.quiet());
    boolean noted = Arrays.stream(found).anyMatch(Double::isFinite);
    double[] all = noted ? found : logLikelihoods(points, data, monitor);
    double[] fits = Vectors.filled(points.length, Double.NEGATIVE_INFINITY);
    for (int member : signals.usable()) {
      fits[member] = Double.isFinite(all[member]) ? all[member] : Double.NEGATIVE_INFINITY;
    }
    return new Fitted(signals, fits);
  }

  /** What would be written down of an outcome that was drawn from signals. */
  public Measurements written(Design design, double[] outcome) {
    return Prospect.measurements(observation, readings(design), outcome);
  }

  /** Runs trial points once at a pool of places, and gives the signals of any choice of them. */
  public Function<int[], Signals> signalsAmong(double[][] points, Design pool, Monitor monitor) {
    RunReadings read = plan.readings(pool);
    List<int[]> byRun = read.byRun(pool.size());
    Predictions all = values(points, read.design(), monitor);
    Prospect prospect = prospect(points, monitor).kept(monitor);
    return chosen -> {
      int[] rows = Arrays.stream(chosen).flatMap(run -> Arrays.stream(byRun.get(run))).toArray();
      return prospect.signals(
          all.select(rows), read.design().select(rows), ForwardModel.NO_SLOPES, monitor.quiet());
    };
  }

  /** Runs samples that a result rests on, records those that fail, and lets the model be heard. */
  public Signals sample(double[][] points, Design planned, int[] variables, Monitor monitor) {
    Design design = readings(planned);
    if (runs() == 0 && points.length > 2 * FIRST_RUNS) {
      Signals first =
          sample(Arrays.copyOf(points, FIRST_RUNS), design, variables, monitor.part(0, 0.05));
      double[][] rest = Arrays.copyOfRange(points, FIRST_RUNS, points.length);
      return first.followedBy(sample(rest, design, variables, monitor.part(0.05, 1)));
    }
    Predictions predictions = run(points, design, variables, monitor);
    Signals signals =
        prospect(points, monitor).signals(predictions, design, variables, monitor.quiet());
    int[] usable = signals.usable();
    if (usable.length < points.length) {
      ImpossiblePredictions.check(this, points, plan.readings(planned), predictions, usable);
    }
    failures.record(
        points.length, usable, member -> describe(points[member], predictions.failure()));
    return signals;
  }

  /**
   * Like {@link #sample}, at rows that have been measured: only the failures and warnings matter.
   */
  public void tryAt(double[][] points, Design measured, Monitor monitor) {
    Predictions predictions = run(points, measured, ForwardModel.NO_SLOPES, monitor);
    int[] usable =
        GaussianSignals.of(observation, predictions, noises.at(points), measured).usable();
    ImpossiblePredictions.explain(observation, noises.at(points), measured, predictions);
    failures.record(
        points.length, usable, member -> describe(points[member], predictions.failure()));
  }

  /** The values, and their derivatives by the given coordinates of the points. */
  public Predictions linearise(double[][] points, Design design, int[] free, Monitor monitor) {
    if (design.size() == 0) {
      return new Predictions(points.length, 0, free.length);
    }
    if (free.length == 0) {
      return predict(points, design, ForwardModel.NO_SLOPES, monitor);
    }
    int[] moved = parameters.movedBy(free);
    Optional<Predictions> exact =
        model.sensitivities(
            parameters.members(points, monitor),
            design.narrowed(variables().size()),
            moved,
            monitor.quiet());
    exact.ifPresent(found -> runs.addAndGet(points.length));
    return exact
        .map(found -> parameters.chain(found, moved, points, free))
        .orElseGet(() -> differences(points, design, free, monitor));
  }

  private Predictions differences(double[][] points, Design design, int[] free, Monitor monitor) {
    int[] read =
        Vectors.indices(free.length, axis -> parameters.movedBy(new int[] {free[axis]}).length > 0);
    int size = points.length;
    double[][] all = Arrays.copyOf(points, size * (read.length + 1));
    for (int index = size; index < all.length; index++) {
      all[index] = points[index % size].clone();
      all[index][free[read[index / size - 1]]] += DIFFERENCE_STEP;
    }
    Predictions runsOfAll = values(all, design, monitor);
    Predictions result = new Predictions(size, design.size(), free.length);
    for (int k = 0; k < design.size(); k++) {
      double[] values = runsOfAll.values(k);
      System.arraycopy(values, 0, result.values(k), 0, size);
      for (int index = size; index < all.length; index++) {
        result.slopes(k, read[index / size - 1])[index % size] =
            (values[index] - values[index % size]) / DIFFERENCE_STEP;
      }
    }
    return result;
  }

  private Predictions values(double[][] points, Design design, Monitor monitor) {
    return predict(points, design, ForwardModel.NO_SLOPES, monitor);
  }

  private Prospect prospect(double[][] points, Monitor monitor) {
    return Prospect.of(
        observation, noises.at(points), earlier, design -> values(points, design, monitor));
  }

  private String describe(double[] point, String reason) {
    return Failures.example(prior.names(), prior.values(point), reason);
  }
}
