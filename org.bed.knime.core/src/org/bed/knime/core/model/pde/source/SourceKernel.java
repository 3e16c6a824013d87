package org.bed.knime.core.model.pde.source;

import org.bed.knime.core.model.pde.adjoint.KernelCache;
import org.bed.knime.core.model.pde.adjoint.Propagator;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.wall.BackwardWalk;
import org.bed.knime.core.run.Monitor;

/**
 * What one sensor reads from a source of strength 1, wherever that source is. Where the walls do
 * not matter, each term of the source's mixture meets the walk's Gaussian in closed form.
 */
final class SourceKernel implements KernelCache.Sized {
  /** The walls are left out while the bound on their effect is below this share of the reading. */
  private static final double NEGLIGIBLE = 2e-4;

  /** Or below this share of what a sensor on the source would read. */
  private static final double IMPERCEPTIBLE = 1e-7;

  /** With more nodes, the tables of one kernel would take megabytes. */
  private static final int MOST_NODES_TABULATED = 500;

  private static final int[] ENTRIES = {
    Reading.VALUE,
    Reading.BY_X,
    Reading.BY_Y,
    Reading.BY_TIME,
    Reading.BY_SOURCE_X,
    Reading.BY_SOURCE_Y
  };

  private final Propagator propagator;
  private final GaussianMixture mixture;
  private final RadialSums radial;
  private final WallEffectBound reachX;
  private final WallEffectBound reachY;
  private final AxisFactors factorsX;
  private final AxisFactors factorsY;
  private final double[] centresX;
  private final double[] centresY;
  private final double onSource;

  /** Tables make a kernel dearer to build and cheaper to use, which suits one that is shared. */
  SourceKernel(Propagator propagator, GaussianMixture mixture, boolean tabulated) {
    this.propagator = propagator;
    this.mixture = mixture;
    BackwardWalk x = propagator.x.walk;
    BackwardWalk y = propagator.y.walk;
    double farthest = 0.5 * (x.length() * x.length() + y.length() * y.length());
    boolean pays = mixture.size() > 1 && propagator.lags.length <= MOST_NODES_TABULATED;
    radial = new RadialSums(propagator, mixture, tabulated && pays ? farthest : 0);
    reachX = new WallEffectBound(propagator, propagator.x, mixture);
    reachY = new WallEffectBound(propagator, propagator.y, mixture);
    factorsX = new AxisFactors(propagator.x, mixture, tabulated);
    factorsY = new AxisFactors(propagator.y, mixture, tabulated);
    centresX = new double[propagator.lags.length];
    centresY = new double[centresX.length];
    for (int node = 0; node < centresX.length; node++) {
      centresX[node] = x.centre(propagator.lags[node]);
      centresY[node] = y.centre(propagator.lags[node]);
    }
    double[] sums = new double[ENTRIES.length];
    sumFree(x.start(), y.start(), centresX.length, sums);
    onSource = sums[0];
  }

  /** The kernel of the same solve for a source that is no narrower. */
  SourceKernel with(GaussianMixture wider) {
    return new SourceKernel(propagator, wider, false);
  }

  @Override
  public long bytes() {
    return 1000 + 32L * centresX.length + radial.bytes() + factorsX.bytes() + factorsY.bytes();
  }

  /** One thread's access to the kernel. */
  final class Reader {
    private final double[] free = new double[ENTRIES.length];
    private final double[] walled = new double[ENTRIES.length];
    private double[][] alongX = {};
    private double[][] alongY = {};

    /** Writes the value and its derivatives by the design and the source's place. */
    void read(double sourceX, double sourceY, double[] reading, Monitor monitor) {
      sumFree(sourceX, sourceY, centresX.length, free);
      double allowed = NEGLIGIBLE * Math.abs(free[0]) + IMPERCEPTIBLE * onSource;
      boolean far = reachX.mostNear(sourceX) + reachY.mostNear(sourceY) <= 0.5 * allowed;
      double effect = far ? 0 : reachX.effect(sourceX) + reachY.effect(sourceY);
      // The walls fade in, so that the reading has no jump.
      double share = effect > 0.5 * allowed ? Math.min(1, 2 * effect / allowed - 1) : 0;
      if (share > 0) {
        sumWalled(sourceX, sourceY, monitor);
      }
      for (int index = 0; index < ENTRIES.length; index++) {
        reading[ENTRIES[index]] = (1 - share) * free[index] + share * walled[index];
      }
    }

    private void sumWalled(double sourceX, double sourceY, Monitor monitor) {
      int contact = Math.min(propagator.x.contact, propagator.y.contact);
      if (alongX.length == 0) {
        int entries = (centresX.length - contact) * mixture.size();
        alongX = new double[AxisFactors.CHANNELS][entries];
        alongY = new double[AxisFactors.CHANNELS][entries];
      }
      factorsX.fill(sourceX, alongX, monitor);
      factorsY.fill(sourceY, alongY, monitor);
      sumFree(sourceX, sourceY, contact, walled);
      addProducts(alongX, alongY, contact, walled);
    }
  }

  /** Sums the first nodes as if there were no walls, in the order of {@link #ENTRIES}. */
  private void sumFree(double sourceX, double sourceY, int nodes, double[] sums) {
    double value = 0;
    double byX = 0;
    double byY = 0;
    double byTime = 0;
    for (int node = 0; node < nodes; node++) {
      double offsetX = sourceX - centresX[node];
      double offsetY = sourceY - centresY[node];
      radial.at(node, 0.5 * (offsetX * offsetX + offsetY * offsetY), sums);
      double weight = propagator.weights[node];
      double pullX = weight * sums[1] * offsetX;
      double pullY = weight * sums[1] * offsetY;
      value += weight * sums[0];
      byX += pullX;
      byY += pullY;
      byTime += pullX * propagator.x.centreByTime(node) + pullY * propagator.y.centreByTime(node);
    }
    sums[3] = nodes == centresX.length ? byTime + propagator.endWeight * sums[0] : byTime;
    sums[0] = value;
    sums[1] = byX;
    sums[2] = byY;
    sums[4] = -byX;
    sums[5] = -byY;
  }

  private void addProducts(double[][] x, double[][] y, int contact, double[] sums) {
    int entry = 0;
    for (int node = propagator.last(); node >= contact; node--) {
      double end = node == propagator.last() ? propagator.endWeight : 0;
      for (double height : mixture.heights) {
        double weight = propagator.weights[node];
        double timesX = height * x[0][entry];
        double timesY = height * y[0][entry];
        double product = timesX * y[0][entry];
        sums[0] += weight * product;
        sums[1] += weight * timesY * x[1][entry];
        sums[2] += weight * timesX * y[1][entry];
        sums[3] += weight * (timesY * x[2][entry] + timesX * y[2][entry]) + end * product;
        sums[4] += weight * timesY * x[3][entry];
        sums[5] += weight * timesX * y[3][entry];
        entry++;
      }
    }
  }
}
