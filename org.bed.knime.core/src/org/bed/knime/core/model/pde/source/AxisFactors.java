package org.bed.knime.core.model.pde.source;

import org.bed.knime.core.model.pde.adjoint.AxisDensity;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.bed.knime.core.model.pde.wall.WallProfile;
import org.bed.knime.core.run.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * One axis's factor of each term of a source at each lag. Entries run from the last node back to
 * the first, so that the walled ones come first, and within a node over the terms.
 */
final class AxisFactors {
  /** Those of {@link WallProfile#overlap}: the factor, by the sensor, by time, by the source. */
  public static final int CHANNELS = WallProfile.CHANNELS + 1;

  private final AxisDensity axis;
  private final double[] lags;
  private final GaussianMixture mixture;
  private final int walledEntries;
  private final @Nullable OverlapTable table;

  AxisFactors(AxisDensity axis, GaussianMixture mixture, boolean tabulated) {
    this.axis = axis;
    lags = axis.lags;
    this.mixture = mixture;
    walledEntries = (lags.length - axis.contact) * mixture.size();
    table =
        tabulated && walledEntries > 0
            ? new OverlapTable(axis, mixture.variances[0], walledEntries)
            : null;
  }

  long bytes() {
    return axis.bytes() + (table == null ? 0 : table.bytes());
  }

  /** Fills {@code channels[channel][entry]} for a source at the given place. */
  void fill(double source, double[][] channels, Monitor monitor) {
    if (table != null && table.holds(source)) {
      table.interpolate(source, (place, exact) -> fillWalled(place, exact, monitor), channels);
    } else {
      fillWalled(source, channels, monitor);
    }
    int node = axis.contact - 1;
    for (int entry = walledEntries; entry < channels[0].length; node--) {
      double blur = 2 * axis.walk.diffusivity() * lags[node];
      double offset = source - axis.walk.centre(lags[node]);
      for (double variance : mixture.variances) {
        double precision = 1 / (variance + blur);
        double factor =
            Math.sqrt(variance * precision) * NegativeExp.exp(0.5 * offset * offset * precision);
        double slope = factor * offset * precision;
        channels[0][entry] = factor;
        channels[1][entry] = slope;
        channels[2][entry] = slope * axis.centreByTime(node);
        channels[3][entry++] = -slope;
      }
    }
  }

  private void fillWalled(double source, double[][] channels, Monitor monitor) {
    double[] sums = new double[CHANNELS];
    int entry = 0;
    for (int node = lags.length - 1; node >= axis.contact; node--) {
      WallProfile profile = axis.walled(node, monitor);
      for (double variance : mixture.variances) {
        profile.overlap(source, variance, sums);
        for (int channel = 0; channel < CHANNELS; channel++) {
          channels[channel][entry] = sums[channel];
        }
        entry++;
      }
    }
  }
}
