package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.variable.Histories;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.NoiseSettings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** The prior of noise_sd for a user who does not know it: lognormal, and scaled to the signal. */
public final class UnknownNoise {
  /** The median, as a share of the signal's size. */
  private static final double SHARE = 0.05;

  /**
   * The sd of its logarithm: 95% lies between 0.3% and 95% of the signal. It has no bounds, so
   * measurements can overrule it by any factor.
   */
  private static final double WIDTH = 1.5;

  /** Lognormal noise needs no scale. 95% of this prior lies between 0.02 and 2. */
  private static final Marginal OF_LOGARITHMS = logNormal(0.2, 1.2);

  /** Enough runs, and places, to find a signal's order of magnitude. */
  private static final int PROBES = 32;

  private UnknownNoise() {}

  /** The median of that prior, for a signal with these values. */
  public static double typical(Noise noise, double[] values) {
    return noise.family() == Family.LOGNORMAL
        ? OF_LOGARITHMS.fromStandard(0)
        : SHARE * size(values);
  }

  /**
   * The priors with noise_sd as a last parameter, or one for each response, if the model asks for
   * it and they lack it.
   */
  static PriorsTable add(
      PriorsTable priors,
      BoundModel bound,
      ReadingPlan plan,
      Measurements data,
      List<Table> places,
      Monitor monitor) {
    Noise noise = bound.table().noise();
    PriorsTable all = priors;
    for (int part = 0; part < noise.parts().size(); part++) {
      if (NoiseSettings.isUnknown(bound.table().settings(), noise, part)
          && !noise.named(part, priors.names(), List.of()).containsKey(NoiseNumber.SD)) {
        Simulator simulator =
            new Simulator(bound.model(), noise, priors.prior()).reading(plan.likeliest());
        all = add(all, part, simulator, bound, data, places, monitor);
      }
    }
    return all;
  }

  private static PriorsTable add(
      PriorsTable priors,
      int part,
      Simulator simulator,
      BoundModel bound,
      Measurements all,
      List<Table> places,
      Monitor monitor) {
    String key = bound.table().sdKey(part);
    Measurements data = all.select(simulator.observation().rowsByResponse(all.design()).get(part));
    Marginal marginal = OF_LOGARITHMS;
    if (simulator.noise().part(part).family() != Family.LOGNORMAL) {
      double size = size(data.values());
      if (size == 0) {
        size =
            predictedSize(
                simulator, probes(simulator, part, probes(bound, all, places)), key, monitor);
      }
      marginal = logNormal(SHARE * size, WIDTH);
    }
    if (data.size() == 0) {
      monitor.warn(
          "The noise is unknown and nothing has been measured, so "
              + key
              + " is taken to lie between "
              + Numbers.brief(marginal.fromStandard(-1.96), 2)
              + " and "
              + Numbers.brief(marginal.fromStandard(1.96), 2)
              + ". The information depends on that guess. To replace it, give "
              + key
              + " a row in the priors.");
    }
    Prior prior = priors.prior();
    List<Parameter> parameters = new ArrayList<>(prior.parameters());
    parameters.add(new Parameter(key, marginal, Role.ERROR));
    return new PriorsTable(
        new Prior(parameters, prior.constants(), prior.copula()),
        Stream.concat(priors.names().stream(), Stream.of(key)).toList());
  }

  private static Marginal logNormal(double median, double width) {
    return Marginal.logNormal(Math.log(median), width, 0, Double.POSITIVE_INFINITY);
  }

  /** The distance from the lowest tenth to the highest, or failing that the largest value. */
  private static double size(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return 0;
    }
    double range = Vectors.quantile(sorted, 0.9) - Vectors.quantile(sorted, 0.1);
    return range > 0 ? range : Math.max(-sorted[0], sorted[sorted.length - 1]);
  }

  /** The readings of one response in some runs, whichever they name themselves. */
  private static Design probes(Simulator simulator, int part, Design runs) {
    double[][] rows = simulator.readings(runs).rows();
    Responses responses = simulator.noise().responses();
    if (!responses.isEmpty()) {
      int column = Names.indexOf(simulator.variables(), Responses.VARIABLE);
      Arrays.stream(rows).forEach(row -> row[column] = responses.first() + part);
    }
    return Design.of(rows);
  }

  /** Where the priors leave the prediction most open. */
  private static double predictedSize(
      Simulator simulator, Design probes, String key, Monitor monitor) {
    double[][] points =
        Knowledge.prior(simulator).draw(new int[PROBES], new Seed(1), monitor.quiet());
    Predictions predictions = simulator.predict(points, probes, ForwardModel.NO_SLOPES, monitor);
    double size =
        IntStream.range(0, probes.size())
            .mapToDouble(row -> size(predictions.values(row)))
            .max()
            .orElse(0);
    if (size == 0) {
      throw new BadInputException(
          "model",
          "noise_level is unknown, but there is no signal to guess the noise's size from. Give "
              + key
              + " a row in the priors, with a wide range.");
    }
    return size;
  }

  /**
   * Places all over the limits, so that every design within them meets the same noise. Every other
   * one lies near the lower limits, where a range of several decades has most of its scales.
   */
  private static Design probes(BoundModel bound, Measurements data, List<Table> places) {
    Variables variables = bound.variables();
    int count =
        Math.max(
            bound.limits().isEmpty() ? 0 : PROBES,
            places.stream().mapToInt(Table::rowCount).max().orElse(0));
    double[][] rows = Vectors.zeros(count, variables.size());
    for (int column :
        Vectors.indices(
            variables.size(),
            each ->
                variables.isOpen(variables.get(each))
                    && !(variables.coding(each) instanceof Histories))) {
      Arrays.stream(rows).forEach(row -> row[column] = Double.NaN);
    }
    for (Table table : places) {
      for (int column = 0; column < variables.size() && table.rowCount() > 0; column++) {
        String name = variables.get(column);
        if (table.find(name).isPresent()) {
          Design own = DesignTable.read(table, variables.named(List.of(name)));
          for (int row = 0; row < count; row++) {
            rows[row][column] = own.get(row % own.size(), 0);
          }
        }
      }
    }
    SplittableRandom random = new Seed(1).random();
    for (Limit limit : bound.limits()) {
      int column = Names.indexOf(variables, limit.name());
      for (int row = 0; Double.isFinite(limit.span()) && row < count; row++) {
        double value =
            limit.lower() + limit.span() * Math.pow(random.nextDouble(), row % 2 == 0 ? 1 : 8);
        rows[row][column] =
            variables.coding(limit.name()) instanceof Words ? Math.rint(value) : value;
      }
    }
    return count == 0 ? data.design() : Design.of(rows);
  }
}
