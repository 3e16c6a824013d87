package org.bed.knime.core.eki;

import java.util.Arrays;
import org.bed.knime.core.math.KMeans;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Groups outer samples by the conservative diagnostic ESS = J·exp(−δᵀ R⁻¹ P_ff R⁻¹ δ), where δ is a
 * sample's distance from the mean observation. It needs no model run beyond the forecast. See Yang
 * et al., eqs. 24 to 28.
 */
public final class EssGrouping {
  /** Asks for the number of groups to be chosen from the diagnostic. */
  public static final int AUTOMATIC = 0;

  /** More groups than this cost more runs than giving the stragglers proposals of their own. */
  public static final int MOST_AUTOMATIC = 5;

  /** The share of outer samples that may stay below the threshold. */
  private static final double TOLERATED = 0.1;

  private final OuterSamples outer;
  private final Forecast forecast;
  private final double threshold;
  private final Monitor monitor;

  /** A root of P_ff, as {@code [measurement][column]}. */
  private final double[][] anomalies;

  private final Pool global;
  private final double[] ess;

  /** Diagnoses every outer sample against the one pooled posterior of them all. */
  public EssGrouping(OuterSamples outer, Forecast forecast, double threshold, Monitor monitor) {
    this.outer = forecast.tame(outer);
    this.forecast = forecast;
    this.threshold = threshold;
    this.monitor = monitor;
    // With few measurements a square root serves, and the work is not outer times inner samples.
    boolean few = 8L * outer.readings().length < Math.min(outer.size(), forecast.size());
    this.anomalies = few ? LowRankCovariance.shorten(forecast.anomalies()) : forecast.anomalies();
    int[] all = Vectors.indices(outer.size());
    this.global = Pool.of(this.outer, all, Pool.equalWeights(all.length));
    this.ess = diagnose(all, global);
  }

  /** The number of parameters, and at least 10. */
  public static double defaultThreshold(int parameters) {
    return Math.max(10, parameters);
  }

  /** Each outer sample's diagnostic. */
  public double[] ess() {
    return ess;
  }

  /**
   * The given number of groups, or with {@link #AUTOMATIC} the fewest that lift nearly all samples
   * over the threshold. Those that pass as they are form the first group.
   */
  public Groups split(int count, Seed seed) {
    if (count != AUTOMATIC) {
      return cluster(count, seed);
    }
    if (belowThreshold(ess) <= TOLERATED * ess.length) {
      return cluster(1, seed);
    }
    // Where hardly any sample passes, a few groups will not make the difference.
    boolean hopeless = belowThreshold(ess) > (1 - TOLERATED) * ess.length;
    for (int tried = 3; tried < MOST_AUTOMATIC && !hopeless; tried++) {
      Groups groups = cluster(tried, seed);
      long below = 0;
      for (int group = 0; group < groups.count(); group++) {
        int[] members = groups.members(group);
        Pool pool = Pool.of(outer, members, Pool.equalWeights(outer.size()));
        below += belowThreshold(diagnose(members, pool));
      }
      if (below <= TOLERATED * ess.length) {
        return groups;
      }
    }
    return cluster(MOST_AUTOMATIC, seed);
  }

  private long belowThreshold(double[] diagnostics) {
    return Arrays.stream(diagnostics).filter(each -> each < threshold).count();
  }

  private Groups cluster(int count, Seed seed) {
    int[] labels = new int[ess.length];
    if (count == 1) {
      return new Groups(labels);
    }
    int[] problematic = Vectors.indices(ess.length, member -> ess[member] < threshold);
    int passing = ess.length - problematic.length;
    // One cluster of problematic samples would surround the rest and pool to the same mean.
    boolean keepPassing =
        count > 2 && passing >= TOLERATED * ess.length && problematic.length >= count;
    int[] clustered = keepPassing ? problematic : Vectors.indices(ess.length);
    double[][] whitened = new double[clustered.length][global.mean().length];
    for (int index = 0; index < clustered.length; index++) {
      for (int k = 0; k < global.mean().length; k++) {
        whitened[index][k] =
            (outer.readings()[k][clustered[index]] - global.mean()[k]) / global.sds()[k];
      }
    }
    int[] clusters =
        KMeans.cluster(whitened, keepPassing ? count - 1 : count, seed.child("groups"), monitor);
    for (int index = 0; index < clustered.length; index++) {
      labels[clustered[index]] = clusters[index] + 1;
    }
    return Groups.of(labels);
  }

  private double[] diagnose(int[] members, Pool pool) {
    double[] result = new double[members.length];
    Parallel.forBlocks(
        members.length,
        128,
        monitor,
        (from, to) -> {
          double[] projection = new double[anomalies[0].length];
          for (int index = from; index < to; index++) {
            Arrays.fill(projection, 0);
            for (int k = 0; k < anomalies.length; k++) {
              double distance = outer.readings()[k][members[index]] - pool.mean()[k];
              Vectors.addScaled(
                  projection, distance / (pool.sds()[k] * pool.sds()[k]), anomalies[k]);
            }
            result[index] = forecast.size() * Math.exp(-Vectors.dot(projection, projection));
          }
        });
    return result;
  }
}
