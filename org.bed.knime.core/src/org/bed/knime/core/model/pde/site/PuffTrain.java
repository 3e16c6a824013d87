package org.bed.knime.core.model.pde.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.flow.Dispersion;
import org.bed.knime.core.model.pde.flow.WindRecord;
import org.bed.knime.core.model.pde.numerics.GaussRule;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.bed.knime.core.model.pde.source.GaussianMixture;

/**
 * What a source has released into a wind that is the same everywhere, as it stands at one time.
 * Without walls each instant's release is a Gaussian puff, whose centre and covariance are the
 * integrals of the wind and of twice the dispersion. The puffs are Gauss points in their age.
 */
final class PuffTrain {
  private static final GaussRule PANEL = GaussRule.legendre(6);

  /** Within a panel, a puff moves by at most this many of its sds. */
  private static final double SDS_PER_PANEL = 2.5;

  /** And its variance grows by at most this share. */
  private static final double GROWTH_PER_PANEL = 2;

  private static final double DECAYS_PER_PANEL = 3;

  /** A panel ends at a time of the record unless that leaves less than this share of it. */
  private static final double SHORTEST_SHARE = 0.25;

  /** A year of steady wind over a site needs fewer. */
  private static final int MOST_PUFFS = 200_000;

  /**
   * Where a reading is below this share of the fullest puff's peak, walls are not worth a solve.
   */
  private static final double IMPERCEPTIBLE = 1e-3;

  /** Each puff's entries: its weight, how far it has moved along x and y, and Cxx, Cyy, Cxy. */
  private static final int ENTRIES = 6;

  private final double[] puffs;
  private final double decay;
  private final double retardation;
  private final boolean releasing;

  /** At the time of reading, over the retardation. */
  private final double[] wind = new double[2];

  private final double[] spread = new double[3];

  /**
   * What the puffs depend on.
   *
   * @param youngest the age of the latest release
   * @param oldest that of the earliest
   * @param scale the shortest length over which the source changes much
   */
  record Ages(double time, double youngest, double oldest, double scale) {}

  PuffTrain(WindRecord record, Dispersion dispersion, double retardation, double decay, Ages ages) {
    this.decay = decay;
    this.retardation = retardation;
    releasing = ages.youngest == 0;
    record.at(ages.time, wind);
    dispersion.tensor(wind[0], wind[1], spread);
    Arrays.setAll(wind, axis -> wind[axis] / retardation);
    Arrays.setAll(spread, entry -> spread[entry] / retardation);

    List<double[]> all = new ArrayList<>();
    double[] sums = new double[5];
    record.addIntegrals(ages.time - ages.youngest, ages.time, dispersion, sums);
    for (double age = ages.youngest; age < ages.oldest; ) {
      double end = Math.min(ages.oldest, age + panel(record, dispersion, ages, age, sums));
      if (all.size() > MOST_PUFFS || !(end > age)) {
        throw UnresolvedException.wind();
      }
      double half = 0.5 * (end - age);
      double reached = age;
      for (int node = 0; node < PANEL.nodes.length; node++) {
        double own = age + half * (1 + PANEL.nodes[node]);
        record.addIntegrals(ages.time - own, ages.time - reached, dispersion, sums);
        reached = own;
        double[] puff = new double[ENTRIES];
        puff[0] = half * PANEL.weights[node] * Math.exp(-decay * own) / retardation;
        for (int entry = 0; entry < sums.length; entry++) {
          puff[1 + entry] = (entry < 2 ? 1 : 2) * sums[entry] / retardation;
        }
        all.add(puff);
      }
      record.addIntegrals(ages.time - end, ages.time - reached, dispersion, sums);
      age = end;
    }
    puffs = new double[ENTRIES * all.size()];
    for (int puff = 0; puff < all.size(); puff++) {
      System.arraycopy(all.get(puff), 0, puffs, ENTRIES * puff, ENTRIES);
    }
  }

  /** The length of the panel that begins at an age, where the integrals have reached the sums. */
  private double panel(
      WindRecord record, Dispersion dispersion, Ages ages, double age, double[] sums) {
    double mean = (sums[2] + sums[3]) / retardation;
    double skew = Math.hypot(sums[2] - sums[3], 2 * sums[4]) / retardation;
    double narrowest = ages.scale * ages.scale + Math.max(0, mean - skew);
    double released = ages.time - age;
    double length = Math.min(ages.oldest - age + ages.oldest, DECAYS_PER_PANEL / Math.abs(decay));
    double longer = Math.max(dispersion.along(), dispersion.across());
    while (true) {
      double speed = record.fastest(released - length, released) / retardation;
      double growth = 2 * (dispersion.diffusivity() / retardation + longer * speed);
      double allowed =
          Math.min(
              SDS_PER_PANEL * Math.sqrt(narrowest) / speed,
              GROWTH_PER_PANEL * (ages.scale * ages.scale + mean + skew) / growth);
      if (!(length > allowed)) {
        break;
      }
      length = Math.max(allowed, 0.25 * length);
    }
    double knot = record.knotAfter(released - length);
    return released - knot >= SHORTEST_SHARE * length ? released - knot : length;
  }

  /**
   * Writes what a sensor reads from a source of the rate 1, with the derivatives by x, y and t.
   *
   * @return about the share by which the walls could change that
   */
  double read(
      Sensor sensor, double x, double y, GaussianMixture source, Domain walls, double[] reading) {
    Arrays.fill(reading, 0);
    // A walk between two places touches a wall with the chance exp(−2·distance·distance/variance).
    double detourX = detour(sensor.x(), x, walls.xMin(), walls.xMax());
    double detourY = detour(sensor.y(), y, walls.yMin(), walls.yMax());
    double gap =
        Math.min(
            Math.min(x - walls.xMin(), walls.xMax() - x),
            Math.min(y - walls.yMin(), walls.yMax() - y));
    double walled = 0;
    double fullest = 0;
    for (int term = 0; term < source.size(); term++) {
      double variance = source.variances[term];
      double height = source.heights[term];
      double touching = gap > 0 ? NegativeExp.exp(0.5 * gap * gap / variance) : 1;
      fullest += puffs.length > 0 ? height * puffs[0] : 0;
      for (int at = 0; at < puffs.length; at += ENTRIES) {
        double east = sensor.x() - x - puffs[at + 1];
        double north = sensor.y() - y - puffs[at + 2];
        double xx = puffs[at + 3] + variance;
        double yy = puffs[at + 4] + variance;
        if (east * east + north * north > 2 * NegativeExp.CUT * (xx + yy)) {
          continue;
        }
        double xy = puffs[at + 5];
        double perArea = 1 / (xx * yy - xy * xy);
        double pullX = (yy * east - xy * north) * perArea;
        double pullY = (xx * north - xy * east) * perArea;
        double value =
            puffs[at]
                * height
                * variance
                * Math.sqrt(perArea)
                * NegativeExp.exp(Math.max(0, 0.5 * (pullX * east + pullY * north)));
        reading[0] += value;
        reading[1] -= value * pullX;
        reading[2] -= value * pullY;
        reading[3] +=
            value
                * (spread[0] * (pullX * pullX - yy * perArea)
                    + spread[1] * (pullY * pullY - xx * perArea)
                    + 2 * spread[2] * (pullX * pullY + xy * perArea));
        walled +=
            value * (touching + NegativeExp.exp(detourX / xx) + NegativeExp.exp(detourY / yy));
      }
      if (releasing) {
        double square = Math.pow(sensor.x() - x, 2) + Math.pow(sensor.y() - y, 2);
        reading[3] += height * NegativeExp.exp(0.5 * square / variance) / retardation;
      }
    }
    reading[3] -= decay * reading[0] + wind[0] * reading[1] + wind[1] * reading[2];
    return walled == 0 ? 0 : Math.abs(walled / (reading[0] + IMPERCEPTIBLE * fullest));
  }

  private static double detour(double sensor, double source, double lower, double upper) {
    return 2
        * Math.max(
            0, Math.min((sensor - lower) * (source - lower), (upper - sensor) * (upper - source)));
  }
}
