package org.bed.knime.benchmarks.paper;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.support.Vectors;

/** The parametric case is linear, so its pooled and individual posteriors are known exactly. */
final class Pooling {
  private static final int SAMPLES = 180;
  private static final int MANY = 100_000;
  private static final Seed SEED = new Seed(1);

  private Pooling() {}

  /** A normal distribution of one parameter. */
  record Normal(double mean, double sd) {
    static Normal fit(double[] values) {
      return new Normal(Vectors.mean(values), Math.sqrt(Vectors.variance(values)));
    }

    /** The posterior after reading {@code gain} times the parameter, plus noise. */
    Normal after(double reading, double gain, double noise) {
      double precision = 1 / (sd * sd) + gain * gain / (noise * noise);
      return new Normal(
          (mean / (sd * sd) + gain * reading / (noise * noise)) / precision,
          1 / Math.sqrt(precision));
    }

    /** The 2-Wasserstein distance. */
    double distance(Normal other) {
      return Math.hypot(mean - other.mean, sd - other.sd);
    }

    List<String> row(String name) {
      return List.of(name, Report.fixed(mean, 3), Report.fixed(sd * sd, 3));
    }
  }

  static void run(Report report) throws IOException {
    Sensor sensor = Case.PARAMETRIC.firstSensor();
    Prior strength = sensor.simulator().prior();
    double centre = strength.marginal(0).fromStandard(0);
    Normal prior = new Normal(centre, strength.marginal(0).fromStandard(1) - centre);
    double gain = sensor.run(new double[1][1]).values()[0][0] / centre;

    OuterSamples outer = sensor.outer(SAMPLES, SEED);
    double[] readings = outer.readings()[0];
    Normal pooled = prior.after(Vectors.mean(readings), gain, sensor.sd());
    double[] ensemble = strength.values(ensemble(sensor, outer, SAMPLES), 0);
    report.table(
        "The pooled posterior of the strength",
        List.of("from", "mean", "variance"),
        List.of(
            pooled.row("closed form"),
            Normal.fit(ensemble).row("EKI, 180 members"),
            Normal.fit(strength.values(ensemble(sensor, outer, MANY), 0))
                .row("EKI, 100,000 members")));

    List<Normal> individual =
        Arrays.stream(readings)
            .mapToObj(reading -> prior.after(reading, gain, sensor.sd()))
            .toList();
    double[] toPrior = individual.stream().mapToDouble(prior::distance).toArray();
    double[] toPooled = individual.stream().mapToDouble(pooled::distance).toArray();
    Distances distances = new Distances(toPrior, toPooled);
    report.table(
        "Distance from each individual posterior",
        List.of("outcomes", "count", "mean, to the prior", "mean, to the pool", "nearer the pool"),
        List.of(distances.row("all")));
    report.picture(
        "pooled-posterior",
        Figure.of(
            "The pooled posterior of the strength",
            2,
            List.of(
                histogram(ensemble, pooled),
                distances
                    .panel("To the prior", "To the pooled posterior", Ink.GREEN)
                    .titled("Distance from each posterior"))));
  }

  private static double[][] ensemble(Sensor sensor, OuterSamples outer, int size) {
    return PooledUpdate.of(sensor, outer, sensor.draw(size, SEED.child("inner").random()))
        .global(SEED);
  }

  /** The members' histogram as a density, under the exact one. */
  private static Panel histogram(double[] ensemble, Normal exact) {
    Span span = new Span(exact.mean() - 4 * exact.sd(), exact.mean() + 4 * exact.sd());
    double[] edges = Plots.across(span, 21);
    double[] heights = new double[edges.length - 1];
    Arrays.setAll(
        heights,
        bin ->
            Arrays.stream(ensemble)
                    .filter(each -> each >= edges[bin] && each < edges[bin + 1])
                    .count()
                / (ensemble.length * (edges[1] - edges[0])));
    double[] x = Plots.across(span, 161);
    double[] density =
        Arrays.stream(x)
            .map(
                at ->
                    Math.exp(StandardNormal.logDensity((at - exact.mean()) / exact.sd()))
                        / exact.sd())
            .toArray();
    return new Panel(Axis.linear("Strength"), Axis.linear("Probability density").fromZero())
        .titled("Ensemble and closed form")
        .bars("EKI, 180 members", Ink.SKY, edges, new double[heights.length], heights)
        .line("Closed form", Ink.RED, Pen.SOLID, x, density);
  }
}
