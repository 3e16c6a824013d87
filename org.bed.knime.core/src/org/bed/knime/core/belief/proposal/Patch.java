package org.bed.knime.core.belief.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.LogGamma;
import org.bed.knime.core.belief.proposal.Chart.Place;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** The part of a proposal that covers one peak: a mixture of Student's t within a chart. */
final class Patch {
  /** The share of a fitted patch that is twice as wide, and finds what the fit has not seen. */
  private static final double SCOUTS = 0.1;

  /** The share that stays Laplace's, so that a poor fit cannot lose the peak. */
  private static final double KEPT = 0.05;

  private final Chart chart;
  private final Mixture mixture;

  /** Growing with the dimension, so that the heavy tails always cost about a tenth of the draws. */
  private final int freedom;

  private final double[] logPeaks;

  Patch(Chart chart) {
    this(chart, Mixture.of(chart.laplace()));
  }

  private Patch(Chart chart, Mixture mixture) {
    this.chart = chart;
    this.mixture = mixture;
    int dimension = chart.laplace().mean().length;
    freedom = dimension + 4;
    double logPeak =
        LogGamma.value(0.5 * (freedom + dimension))
            - LogGamma.value(0.5 * freedom)
            - 0.5 * dimension * Math.log(freedom * Math.PI);
    logPeaks = new double[mixture.parts().size()];
    Arrays.setAll(
        logPeaks,
        part ->
            logPeak
                + Math.log(mixture.shares()[part])
                - mixture.parts().get(part).covariance().logVolume());
  }

  Chart chart() {
    return chart;
  }

  /** Whether a point lies within two sds of the peak, as ends of climbs along one ridge do. */
  boolean holds(double[] point, Monitor monitor) {
    Place place = chart.of(new double[][] {point}, monitor)[0];
    return place.exists() && chart.laplace().squaredDistance(place.coordinates()) < 4;
  }

  /** Makes so many draws, and gives those that fall within the chart. */
  Place[] draw(int count, Ties ties, Seed seed, Monitor monitor) {
    SplittableRandom random = seed.random();
    int dimension = chart.laplace().mean().length;
    int[] owners = LogWeights.resample(mixture.shares(), count, random);
    List<double[]> draws = new ArrayList<>();
    while (draws.size() < count) {
      int owner = owners[draws.size()];
      Gaussian part = mixture.parts().get(owner);
      int wanted = Vectors.indices(count, draw -> owners[draw] == owner).length;
      double[][] normals =
          Sobol.PARAMETERS.normal(new int[wanted], dimension, seed.child(owner), monitor);
      ties.tie(normals, part, seed.child(owner).child("ties"));
      double scale = 1;
      for (int index = 0; index < wanted; index++) {
        if (index % ties.size() == 0) {
          double[] chi = StandardNormal.draw(freedom, random);
          scale = Math.sqrt(freedom / Vectors.dot(chi, chi));
        }
        draws.add(Vectors.plus(part.mean(), scale, part.covariance().colour(normals[index])));
      }
    }
    Place[] places =
        Arrays.stream(chart.at(draws.toArray(double[][]::new), monitor))
            .filter(Place::exists)
            .toArray(Place[]::new);
    Arrays.stream(places).map(Place::point).forEach(ties::round);
    return places;
  }

  /** The logarithm of the density over points of the prior. */
  double logDensity(Place place) {
    if (!place.exists()) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] logs = logPeaks.clone();
    double power = 0.5 * (freedom + place.point().length);
    for (int part = 0; part < logs.length; part++) {
      logs[part] -=
          power
              * Math.log(
                  1 + mixture.parts().get(part).squaredDistance(place.coordinates()) / freedom);
    }
    return LogWeights.logSum(logs) + place.logStretch();
  }

  /** The patch that fits weighted coordinates, or this one if they are too few. */
  Patch fitted(double[][] coordinates, double[] weights, int parts, Seed seed, Monitor monitor) {
    if (!(LogWeights.effectiveSize(weights) > 2 * (coordinates[0].length + 2))) {
      return this;
    }
    Gaussian laplace = chart.laplace();
    return new Patch(
        chart,
        Mixture.fit(coordinates, weights, laplace, parts, seed, monitor)
            .with(SCOUTS, Scatter.widened(Scatter.of(coordinates, weights, laplace), 2))
            .with(KEPT, laplace));
  }
}
