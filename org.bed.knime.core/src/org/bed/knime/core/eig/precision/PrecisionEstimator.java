package org.bed.knime.core.eig.precision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Runs;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sharp.Ensembles;
import org.bed.knime.core.eig.sharp.Posteriors;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.prior.Circle;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * The expected posterior variance, by preposterior analysis: it simulates outcomes, finds the
 * posterior of each by importance sampling as the information's estimator does, and averages their
 * variances.
 */
public final class PrecisionEstimator {
  /** Outcomes are chosen from so many times as many draws, which reach further into the tails. */
  private static final int POOL = 8;

  /** Past this share of draws without a value, the rest no longer describe the quantity. */
  private static final double MOST_UNDEFINED = 0.1;

  private final Readout readout;
  private final Sampler sampler;
  private final Monitor monitor;

  /** The numbers whose logarithms are followed too. */
  private final int[] logarithmic;

  /** The gradient of the logarithm of the last number's expected variance, once it is estimated. */
  private Slope slope = new Slope(new double[0], new double[0]);

  /**
   * One quantity's precision.
   *
   * @param precision how precise it will be
   * @param slope the gradient of the logarithm of its expected variance, on its natural scale
   */
  public record Aimed(Precision precision, Slope slope) {}

  private PrecisionEstimator(
      Experiment experiment,
      Readout readout,
      int[] logarithmic,
      Sampling sampling,
      Seed seed,
      Monitor monitor) {
    this.readout = readout;
    this.logarithmic = logarithmic;
    this.monitor = monitor.quiet();
    this.sampler = experiment.sampler(sampling, seed, monitor);
  }

  /** The precision of the quantities, and then of every uncertain parameter. */
  public static List<Precision> of(
      Experiment experiment,
      List<Quantity> quantities,
      Sampling sampling,
      Seed seed,
      Monitor monitor) {
    Prior prior = experiment.knowledge().simulator().prior();
    Readout readout = new Readout(quantities, prior, Vectors.indices(prior.dimension()));
    double[][] points = typicalPoints(experiment.knowledge(), monitor);
    int[] logarithmic =
        Vectors.indices(
            readout.names().size(),
            at ->
                at < quantities.size()
                    ? Precision.suitsLogarithm(quantities.get(at), points, monitor)
                    : readout.circle(at).isEmpty()
                        && Precision.suitsLogarithm(prior.values(points, at - quantities.size())));
    return new PrecisionEstimator(experiment, readout, logarithmic, sampling, seed, monitor)
        .estimate();
  }

  /** That of one quantity. Estimates of different designs from one seed share random numbers. */
  public static Aimed of(
      Experiment experiment,
      Quantity quantity,
      boolean logarithmic,
      Sampling sampling,
      Seed seed,
      Monitor monitor) {
    Readout readout =
        new Readout(List.of(quantity), experiment.knowledge().simulator().prior(), new int[0]);
    PrecisionEstimator estimator =
        new PrecisionEstimator(
            experiment, readout, new int[logarithmic ? 1 : 0], sampling, seed, monitor);
    Precision precision = estimator.estimate().get(0);
    return new Aimed(precision, estimator.slope);
  }

  /** The points that decide a number's scale: always the same, so that search and answer agree. */
  public static double[][] typicalPoints(Knowledge knowledge, Monitor monitor) {
    return knowledge.forSearch().draw(new int[1024], new Seed(0), monitor);
  }

  private List<Precision> estimate() {
    Runs forecast = sampler.forecast(sampler.sampling().inner(), sampler.seed());
    double[][] plain = readout.at(forecast.points(), monitor);
    checkDefined(plain);

    double[][] known = withLogarithms(plain);

    double[][] pool =
        sampler
            .experiment()
            .knowledge()
            .forSearch()
            .draw(
                new int[POOL * sampler.sampling().outer()], sampler.seed().child("pool"), monitor);
    double[][] pooled = readout.at(pool, monitor);
    double[] chances = chances(pooled);
    int[] chosen = choose(chances, pooled[0]);
    Runs runs =
        sampler.run(
            Vectors.select(pool, chosen), Sobol.batches(chosen.length, OuterSamples.BATCHES));
    int[] worked = Vectors.select(chosen, runs.kept());
    Ensembles samples =
        Ensembles.of(sampler, sampler.outer(runs), forecast, Proposals.PRIOR, sampler.seed());

    RiskSlope risk = new RiskSlope(sampler.experiment(), samples, Loss.SQUARED);
    Moments[][] posteriors = new Moments[known.length][worked.length];
    double[] weights =
        Posteriors.read(
            sampler, samples, posterior -> read(posterior, known, posteriors, risk), monitor);
    Arrays.setAll(weights, outcome -> weights[outcome] / chances[worked[outcome]]);
    double[][] truths =
        withLogarithms(
            Arrays.stream(pooled).map(all -> Vectors.select(all, worked)).toArray(double[][]::new));
    List<Spread> spreads =
        IntStream.range(0, known.length)
            .mapToObj(
                index -> spread(index, known[index], truths[index], posteriors[index], weights))
            .toList();
    double variance = Math.pow(spreads.get(known.length - 1).after(), 2);
    slope = risk.of(weights, variance).times(variance > 0 ? 1 / variance : 0);
    List<Precision> precisions = new ArrayList<>();
    for (String name : readout.names()) {
      int at = Arrays.binarySearch(logarithmic, precisions.size());
      precisions.add(
          new Precision(
              name,
              spreads.get(precisions.size()),
              at < 0 ? Optional.empty() : Optional.of(spreads.get(plain.length + at))));
    }
    sampler.diagnose("posteriors of simulated outcomes", "used", Double.NaN);
    return precisions;
  }

  private void read(
      Posteriors.Weighted posterior, double[][] known, Moments[][] moments, RiskSlope risk) {
    double[][] own = withLogarithms(readout.at(posterior.own(), monitor));
    for (int index = 0; index < known.length; index++) {
      double[] values =
          Vectors.concat(Vectors.select(known[index], posterior.shared()), own[index]);
      readout
          .circle(index)
          .filter(circle -> values.length > 0)
          .ifPresent(
              circle -> {
                double centre = values[Vectors.argMax(posterior.shares())];
                Arrays.setAll(values, at -> circle.near(centre, values[at]));
              });
      moments[index][posterior.member()] = Moments.of(values, posterior.shares());
      if (index == known.length - 1) {
        risk.read(posterior, values, monitor);
      }
    }
  }

  /** An angle's spreads are taken round its circle. */
  private Spread spread(
      int index, double[] known, double[] truths, Moments[] posteriors, double[] weights) {
    Optional<Circle> circle = readout.circle(index);
    circle.ifPresent(
        own -> Arrays.setAll(truths, at -> own.near(posteriors[at].mean(), truths[at])));
    return Spread.of(
        circle.map(own -> own.unroll(known)).orElse(known), truths, posteriors, weights);
  }

  /**
   * Where a number is far out, its posterior tends to be wide. So half the outcomes are chosen
   * evenly and half in proportion to the squared score, which bounds every weight by two
   * (Hesterberg 1995, defensive mixture).
   */
  private static double[] chances(double[][] pooled) {
    double[] chances = Vectors.filled(pooled[0].length, pooled.length);
    for (double[] values : pooled) {
      Moments moments = Moments.of(values, Vectors.filled(values.length, 1));
      Arrays.setAll(chances, draw -> chances[draw] + moments.squaredScore(values[draw]));
    }
    double total = Vectors.sum(chances);
    return Arrays.stream(chances).map(chance -> chance / total).toArray();
  }

  /** Systematic sampling in the order of the first number, so that its range is covered evenly. */
  private int[] choose(double[] chances, double[] first) {
    int[] order = Vectors.descending(first);
    return Vectors.select(
        order,
        LogWeights.resample(
            Vectors.select(chances, order),
            sampler.sampling().outer(),
            sampler.seed().child("choice").random()));
  }

  private double[][] withLogarithms(double[][] values) {
    return Vectors.concat(
        values,
        Arrays.stream(logarithmic)
            .mapToObj(index -> logarithms(values[index]))
            .toArray(double[][]::new));
  }

  private static double[] logarithms(double[] values) {
    double[] logarithms = new double[values.length];
    Arrays.setAll(logarithms, index -> Math.log(values[index]));
    return logarithms;
  }

  private void checkDefined(double[][] values) {
    for (int index = 0; index < readout.quantities().size(); index++) {
      double[] own = values[index];
      long undefined = Arrays.stream(own).filter(value -> !Double.isFinite(value)).count();
      if (undefined > MOST_UNDEFINED * own.length) {
        throw new BadInputException(
            "quantity",
            Names.quote(readout.names().get(index))
                + " is not a number for "
                + Math.round(100.0 * undefined / own.length)
                + "% of the plausible parameter values. Mend it, or narrow the priors to values for"
                + " which it has a meaning.");
      }
    }
  }
}
