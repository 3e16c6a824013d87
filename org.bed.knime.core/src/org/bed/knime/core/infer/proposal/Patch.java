package org.bed.knime.core.infer.proposal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.proposal.Chart.Place;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.run.Monitor;

/** A proposal for the free coordinates of a density: a mixture of Student's t within a chart. */
public final class Patch {
  /** The share of a fitted patch that is twice as wide, and finds what the fit has not seen. */
  private static final double SCOUTS = 0.1;

  /** The share that stays Laplace's, so that a poor fit cannot lose the mode. */
  private static final double KEPT = 0.05;

  private final Chart chart;
  private final StudentMixture mixture;

  /**
   * Independent draws.
   *
   * @param values the free coordinates of each
   * @param logDensities the density at each; +∞, which takes all weight away, for one that fell
   *     outside the chart
   */
  public record Drawn(double[][] values, double[] logDensities) {}

  Patch(Chart chart) {
    this(chart, Mixture.of(chart.laplace()));
  }

  private Patch(Chart chart, Mixture mixture) {
    this.chart = chart;
    this.mixture = new StudentMixture(mixture);
  }

  /** In the coordinates as they are. */
  public static Patch of(Mixture mixture) {
    return new Patch(new Chart.Plain(mixture.parts().get(0)), mixture);
  }

  /** Bent along the ridge that a mode lies on. */
  public static Patch alongRidge(LogDensity density, Mode mode, Monitor monitor) {
    return new Patch(new RidgeChart(density, mode, monitor));
  }

  /** How many times the usual number of draws it takes to give each of its parts a few. */
  public int lots() {
    return (mixture.parts() + 3) / 4;
  }

  /** So many draws. */
  public Drawn draw(int count, Ties ties, SplittableRandom random, Monitor monitor) {
    Place[] places = chart.at(mixture.draw(mixture.normals(count, random), ties, random), monitor);
    Drawn drawn = new Drawn(new double[count][], new double[count]);
    for (int index = 0; index < count; index++) {
      boolean exists = places[index].exists();
      drawn.values[index] =
          exists ? ties.round(places[index].point()) : new double[chart.laplace().mean().length];
      drawn.logDensities[index] = exists ? logDensity(places[index]) : Double.POSITIVE_INFINITY;
    }
    return drawn;
  }

  /** The logarithm of the density at some free coordinates; −∞ where no draw can land. */
  public double logDensity(double[] values, Monitor monitor) {
    return logDensity(chart.of(new double[][] {values}, monitor)[0]);
  }

  Chart chart() {
    return chart;
  }

  /** Whether a point lies within two sds of the mode, as ends of climbs along one ridge do. */
  boolean holds(double[] point, Monitor monitor) {
    Place place = chart.of(new double[][] {point}, monitor)[0];
    return place.exists() && chart.laplace().squaredDistance(place.coordinates()) < 4;
  }

  /** Makes so many evenly spread draws, and gives those that fall within the chart. */
  Place[] places(int count, Ties ties, Seed seed, Monitor monitor) {
    double[][] normals =
        Sobol.PARAMETERS.normal(new int[count], chart.laplace().mean().length, seed, monitor);
    Place[] places =
        Arrays.stream(chart.at(mixture.draw(normals, ties, seed.child(0).random()), monitor))
            .filter(Place::exists)
            .toArray(Place[]::new);
    Arrays.stream(places).map(Place::point).forEach(ties::round);
    return places;
  }

  double logDensity(Place place) {
    return place.exists()
        ? mixture.logDensity(place.coordinates()) + place.logStretch()
        : Double.NEGATIVE_INFINITY;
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
            .with(SCOUTS, Mixture.of(Gaussian.fit(coordinates, weights, laplace).widened(2)))
            .with(KEPT, Mixture.of(laplace)));
  }
}
