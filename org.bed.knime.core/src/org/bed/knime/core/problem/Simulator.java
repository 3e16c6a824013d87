package org.bed.knime.core.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** A forward model with its noise and its prior: it runs points of the prior, and counts them. */
public final class Simulator {
  /** So many runs come first, so that a model which always fails is refused promptly. */
  private static final int FIRST_RUNS = 64;

  /** On the standard scale, where no bound can be crossed. */
  private static final double DIFFERENCE_STEP = 1e-4;

  private static final int NUMBERS_IN_TASK = 1 << 14;

  private final ForwardModel model;
  private final Noise noise;
  private final Prior prior;
  private final AtomicLong runs;
  private final Failures failures;

  /** For each of the model's parameters, its coordinate; -1 for a constant. */
  private final int[] coordinates;

  private final double[] constants;

  /** The prior must name every parameter that the model reads. */
  public Simulator(ForwardModel model, Noise noise, Prior prior) {
    this(model, noise, prior, new AtomicLong(), new Failures());
  }

  private Simulator(
      ForwardModel model, Noise noise, Prior prior, AtomicLong runs, Failures failures) {
    this.model = model;
    this.noise = noise;
    this.prior = prior;
    this.runs = runs;
    this.failures = failures;
    List<String> read = model.parameters();
    List<String> names = prior.names();
    coordinates = read.stream().mapToInt(name -> Names.indexOf(names, name)).toArray();
    constants = new double[read.size()];
    prior
        .constants()
        .forEach(
            (name, value) -> {
              int index = Names.indexOf(read, name);
              if (index >= 0) {
                constants[index] = value;
              }
            });
  }

  /** The same model under another prior, adding to the same counts. */
  public Simulator with(Prior other) {
    return new Simulator(model, noise, other, runs, failures);
  }

  /** The names of a design's columns. */
  public List<String> variables() {
    return model.variables();
  }

  /** The noise of a measurement. */
  public Noise noise() {
    return noise;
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
    return model.predict(members(points, monitor), design, variables, monitor);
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
          Predictions predictions = predict(some, data.design(), ForwardModel.NO_SLOPES, monitor);
          System.arraycopy(data.logLikelihoods(predictions, noise), 0, results, from, to - from);
        });
    return results;
  }

  /** Runs samples that a result rests on, records those that fail, and lets the model be heard. */
  public Signals sample(double[][] points, Design design, int[] variables, Monitor monitor) {
    if (runs() == 0 && points.length > 2 * FIRST_RUNS) {
      Signals first =
          sample(Arrays.copyOf(points, FIRST_RUNS), design, variables, monitor.part(0, 0.05));
      double[][] rest = Arrays.copyOfRange(points, FIRST_RUNS, points.length);
      return first.followedBy(sample(rest, design, variables, monitor.part(0.05, 1)));
    }
    Predictions predictions = run(points, design, variables, monitor);
    Signals signals = Signals.of(predictions, noise);
    failures.record(
        points.length, signals.usable(), member -> describe(points[member], predictions.failure()));
    return signals;
  }

  /** The values, and their derivatives by the given coordinates of the points. */
  public Predictions linearise(double[][] points, Design design, int[] free, Monitor monitor) {
    if (free.length == 0 || design.size() == 0) {
      return predict(points, design, ForwardModel.NO_SLOPES, monitor);
    }
    int[] position = new int[prior.dimension()];
    Arrays.fill(position, -1);
    for (int index = 0; index < free.length; index++) {
      position[free[index]] = index;
    }
    int[] asked =
        Vectors.indices(
            coordinates.length, each -> coordinates[each] >= 0 && position[coordinates[each]] >= 0);
    int[] moved = Vectors.select(coordinates, asked);
    Optional<Predictions> exact =
        model.sensitivities(members(points, monitor), design, asked, monitor.quiet());
    exact.ifPresent(found -> runs.addAndGet(points.length));
    Predictions raw = exact.orElseGet(() -> differences(points, design, moved, monitor));
    Predictions result = new Predictions(points.length, design.size(), free.length);
    for (int k = 0; k < design.size(); k++) {
      System.arraycopy(raw.values(k), 0, result.values(k), 0, points.length);
    }
    double[] chain = new double[points.length];
    for (int index = 0; index < moved.length; index++) {
      int coordinate = moved[index];
      Marginal marginal = prior.marginal(coordinate);
      Arrays.setAll(
          chain,
          member ->
              exact.isPresent() ? Math.exp(marginal.logSlope(points[member][coordinate])) : 1);
      for (int k = 0; k < design.size(); k++) {
        double[] from = raw.slopes(k, index);
        double[] to = result.slopes(k, position[coordinate]);
        for (int member = 0; member < to.length; member++) {
          to[member] = from[member] * chain[member];
        }
      }
    }
    return result;
  }

  private Predictions differences(double[][] points, Design design, int[] moved, Monitor monitor) {
    int size = points.length;
    double[][] all = Arrays.copyOf(points, size * (moved.length + 1));
    for (int index = size; index < all.length; index++) {
      all[index] = points[index % size].clone();
      all[index][moved[index / size - 1]] += DIFFERENCE_STEP;
    }
    Predictions runsOfAll = predict(all, design, ForwardModel.NO_SLOPES, monitor);
    Predictions result = new Predictions(size, design.size(), moved.length);
    for (int k = 0; k < design.size(); k++) {
      double[] values = runsOfAll.values(k);
      System.arraycopy(values, 0, result.values(k), 0, size);
      for (int index = size; index < all.length; index++) {
        result.slopes(k, index / size - 1)[index % size] =
            (values[index] - values[index % size]) / DIFFERENCE_STEP;
      }
    }
    return result;
  }

  private Members members(double[][] points, Monitor monitor) {
    double[][] columns = new double[coordinates.length][];
    Parallel.forBlocks(
        columns.length,
        1 + NUMBERS_IN_TASK / (1 + points.length),
        monitor,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            if (coordinates[index] >= 0) {
              columns[index] = prior.values(points, coordinates[index]);
            } else {
              columns[index] = new double[points.length];
              Arrays.fill(columns[index], constants[index]);
            }
          }
        });
    return new Members(points.length, columns);
  }

  private String describe(double[] point, String reason) {
    return Failures.example(prior.names(), prior.values(point), reason);
  }
}
