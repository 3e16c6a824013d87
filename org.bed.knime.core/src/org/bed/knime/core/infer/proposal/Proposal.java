package org.bed.knime.core.infer.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.proposal.Chart.Place;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * A patch for each mode, and one as wide as the prior for whatever lies between them. It learns
 * from its weighted draws by mixture population Monte Carlo (Cappé et al. 2008).
 */
public final class Proposal {

  /** Every draw is looked up in every patch, so lighter modes are left to the prior's. */
  private static final int MOST_MODES = 48;

  /** A look-up in a ridge's chart takes model runs, so only the heaviest modes get one. */
  private static final int MOST_RIDGES = 6;

  /** Tied draws have few different noise numbers, on which more parts would collapse. */
  private static final int MOST_TIED_PARTS = 2;

  /** Weights are flattened until this share of the draws counts in a fit. */
  private static final double LEAST_FITTED = 0.05;

  private final LogDensity density;
  private final List<Patch> patches;
  private final double[] shares;

  private Proposal(LogDensity density, List<Patch> patches, double[] masses) {
    this.density = density;
    this.patches = patches;
    this.shares = Mixture.spread(masses);
  }

  /** Laplace's approximation at each mode. */
  public static Proposal laplace(LogDensity density, List<Mode> modes, Monitor monitor) {
    return of(density, modes, 0, monitor);
  }

  /** The same, bent along the ridges on which the heaviest modes lie. */
  public static Proposal alongRidges(LogDensity density, List<Mode> modes, Monitor monitor) {
    return of(density, modes, MOST_RIDGES, monitor);
  }

  private static Proposal of(LogDensity density, List<Mode> modes, int ridges, Monitor monitor) {
    Prior prior = density.simulator().prior();
    List<Patch> patches = new ArrayList<>();
    DoubleStream.Builder logMasses = DoubleStream.builder();
    for (Mode mode : modes.subList(0, Math.min(MOST_MODES, modes.size()))) {
      if (patches.stream().limit(ridges).anyMatch(patch -> patch.holds(mode.point(), monitor))) {
        continue;
      }
      logMasses.add(mode.logMass());
      patches.add(
          new Patch(
              patches.size() < ridges
                  ? new RidgeChart(density, mode, monitor)
                  : new EvenChart(prior, mode.gaussian())));
    }
    logMasses.add(modes.isEmpty() ? 0 : Double.NEGATIVE_INFINITY);
    patches.add(new Patch(new Chart.Plain(Gaussian.standard(prior.dimension()))));
    return new Proposal(density, patches, LogWeights.shares(logMasses.build().toArray(), 1));
  }

  /** The number of a point's coordinates. */
  public int dimension() {
    return density.dimension();
  }

  /** Makes so many draws, and runs the model at each. */
  public Draws draw(int count, Seed seed, Monitor monitor) {
    int[] owners = LogWeights.resample(shares, count, seed.random());
    List<Place[]> own = new ArrayList<>();
    for (Patch patch : patches) {
      int index = own.size();
      int wanted = Vectors.indices(count, draw -> owners[draw] == index).length;
      own.add(patch.places(wanted, Ties.of(density, count), seed.child(index), monitor));
    }
    double[][] points =
        own.stream().flatMap(Arrays::stream).map(Place::point).toArray(double[][]::new);
    Place[][] places = new Place[patches.size()][];
    for (int patch = 0, from = 0; patch < places.length; from += own.get(patch++).length) {
      Chart chart = patches.get(patch).chart();
      places[patch] =
          Stream.of(
                  chart.of(Arrays.copyOf(points, from), monitor),
                  own.get(patch),
                  chart.of(
                      Arrays.copyOfRange(points, from + own.get(patch).length, points.length),
                      monitor))
              .flatMap(Arrays::stream)
              .toArray(Place[]::new);
    }
    return new Draws(
        count,
        Ties.of(density, count),
        points,
        density.logs(points, monitor),
        logDensities(places, monitor),
        places);
  }

  /** The logarithm of the proposal's density at each point. */
  public double[] logDensities(double[][] points, Monitor monitor) {
    return logDensities(
        patches.stream().map(patch -> patch.chart().of(points, monitor)).toArray(Place[][]::new),
        monitor);
  }

  private double[] logDensities(Place[][] places, Monitor monitor) {
    double[] logs = new double[places[0].length];
    Parallel.forBlocks(
        logs.length,
        1024,
        monitor,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            logs[index] = LogWeights.logSum(logParts(places, index));
          }
        });
    return logs;
  }

  private double[] logParts(Place[][] places, int index) {
    double[] logs = new double[places.length];
    for (int patch = 0; patch < logs.length; patch++) {
      logs[patch] = Math.log(shares[patch]) + patches.get(patch).logDensity(places[patch][index]);
    }
    return logs;
  }

  /** The proposal that fits its own draws and those of its forerunners, each set as it deserves. */
  public Proposal fitted(List<Draws> rounds, Seed seed, Monitor monitor) {
    Place[][] places = new Place[patches.size()][];
    Arrays.setAll(
        places,
        patch ->
            rounds.stream()
                .flatMap(round -> Arrays.stream(round.places()[patch]))
                .toArray(Place[]::new));
    double[] weights =
        rounds.stream().flatMapToDouble(round -> Arrays.stream(merits(round))).toArray();
    double total = Vectors.sum(weights);
    double[][] claims = Vectors.zeros(places.length, weights.length);
    for (int index = 0; index < weights.length; index++) {
      double[] own = LogWeights.shares(logParts(places, index), 1);
      for (int patch = 0; patch < own.length; patch++) {
        claims[patch][index] = own[patch] * weights[index] / total;
      }
    }
    List<Patch> fitted =
        Parallel.map(
            places.length,
            monitor,
            patch ->
                fit(patches.get(patch), places[patch], claims[patch], seed.child(patch), monitor));
    return new Proposal(density, fitted, Arrays.stream(claims).mapToDouble(Vectors::sum).toArray());
  }

  private Patch fit(Patch patch, Place[] places, double[] claims, Seed seed, Monitor monitor) {
    double total = Vectors.sum(claims);
    // A patch with next to no mass keeps its shape, which for the prior's is its purpose.
    if (!(total > Mixture.SPREAD / MOST_MODES)) {
      return patch;
    }
    int[] used =
        Vectors.indices(claims.length, index -> claims[index] > 1e-3 * total / claims.length);
    return patch.fitted(
        Arrays.stream(used).mapToObj(index -> places[index].coordinates()).toArray(double[][]::new),
        Arrays.stream(used).mapToDouble(index -> claims[index] / total).toArray(),
        density.isDear() ? MOST_TIED_PARTS : Mixture.PARTS,
        seed,
        monitor);
  }

  /** The weights, flattened if few count, and scaled so that they add up to the effective size. */
  private static double[] merits(Draws round) {
    double power = LogWeights.temperingPower(round.logWeights(), LEAST_FITTED, 1);
    double[] weights = LogWeights.shares(round.logWeights(), power);
    return Vectors.plus(new double[weights.length], round.effective(), weights);
  }
}
