package org.bed.knime.benchmarks.paper;

import java.util.List;
import org.bed.knime.core.eig.paper.PaperEstimator;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.eki.Forecast;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.eki.PooledEki;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The product's grouping and Kalman step for fixed outer samples, so that only the inner samples
 * change with the seed.
 *
 * @param sensor the planned measurement
 * @param outer the simulated outcomes
 * @param forecast the inner prior ensemble's runs
 * @param grouping the diagnostic of each outcome
 * @param eki the update
 */
record PooledUpdate(
    Sensor sensor, OuterSamples outer, Sample forecast, EssGrouping grouping, PooledEki eki) {
  /** Runs the inner prior ensemble. */
  static PooledUpdate of(Sensor sensor, OuterSamples outer, double[][] prior) {
    Sample forecast = sensor.inner(prior);
    Forecast statistics = new Forecast(forecast.signals());
    double threshold = EssGrouping.defaultThreshold(sensor.dimension());
    return new PooledUpdate(
        sensor,
        outer,
        forecast,
        new EssGrouping(outer, statistics, threshold, Monitor.SILENT),
        new PooledEki(prior, statistics, outer, Pool.equalWeights(outer.size())));
  }

  /** The ensemble after the step towards the pooled posterior of the given outcomes. */
  double[][] towards(int[] members, Seed seed) {
    return eki.update(members, seed, Monitor.SILENT);
  }

  /** The same for all outcomes. */
  double[][] global(Seed seed) {
    return towards(Vectors.indices(outer.size()), seed);
  }

  /** The estimate under the paper's weights. */
  Gain published(int groupCount, Seed seed) {
    Groups groups = grouping.split(groupCount, seed);
    List<Sample> updated =
        eki.update(groups, seed, Monitor.SILENT).stream().map(sensor::inner).toList();
    return Gain.of(
        PaperEstimator.estimate(
            outer, groups, Pool.equalWeights(outer.size()), forecast, updated, Monitor.SILENT));
  }
}
