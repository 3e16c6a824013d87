package org.bed.knime.core.model.pde;

/**
 * What one sensor reads from a source of strength 1, wherever that source is. Away from the walls,
 * each term of the source's mixture meets the walk's Gaussian in closed form.
 */
final class SourceKernel implements KernelCache.Sized {
  private final Propagator propagator;
  private final Mixture mixture;
  private final WallReach reachX;
  private final WallReach reachY;
  private final double[] centresX;
  private final double[] centresY;
  private final double[] heights;
  private final double[] precisions;

  SourceKernel(Propagator propagator, Mixture mixture) {
    this.propagator = propagator;
    this.mixture = mixture;
    reachX = new WallReach(propagator, propagator.x, mixture);
    reachY = new WallReach(propagator, propagator.y, mixture);
    int nodes = propagator.lags.length;
    centresX = new double[nodes];
    centresY = new double[nodes];
    heights = new double[nodes * mixture.size()];
    precisions = new double[heights.length];
    for (int node = 0; node < nodes; node++) {
      double lag = propagator.lags[node];
      centresX[node] = propagator.x.drift.centre(lag);
      centresY[node] = propagator.y.drift.centre(lag);
      for (int term = 0; term < mixture.size(); term++) {
        double own = mixture.variances[term];
        double precision = 1 / (own + 2 * propagator.x.drift.diffusivity() * lag);
        precisions[node * mixture.size() + term] = precision;
        heights[node * mixture.size() + term] = mixture.heights[term] * own * precision;
      }
    }
  }

  /** The kernel of the same solve for a source that is no narrower. */
  SourceKernel with(Mixture wider) {
    return new SourceKernel(propagator, wider);
  }

  @Override
  public long bytes() {
    return 500
        + 16L * (heights.length + 2L * centresX.length)
        + propagator.x.bytes()
        + propagator.y.bytes();
  }

  /** Writes the value and its derivatives by the design and the source's place. */
  void read(double sourceX, double sourceY, double[] reading) {
    int nodes = centresX.length;
    int walledX = reachX.matters(sourceX) ? propagator.x.contact : nodes;
    int walledY = reachY.matters(sourceY) ? propagator.y.contact : nodes;
    int free = Math.min(walledX, walledY);
    readFree(sourceX, sourceY, free, reading);
    if (free == nodes) {
      return;
    }
    double[] x = new double[WallProfile.CHANNELS + 1];
    double[] y = new double[x.length];
    for (int node = free; node < nodes; node++) {
      for (int term = 0; term < mixture.size(); term++) {
        overlap(propagator.x, node >= walledX, node, term, sourceX, x);
        overlap(propagator.y, node >= walledY, node, term, sourceY, y);
        double weight = propagator.weights[node] * mixture.heights[term];
        reading[Reading.VALUE] += weight * x[0] * y[0];
        reading[Reading.BY_X] += weight * x[1] * y[0];
        reading[Reading.BY_Y] += weight * x[0] * y[1];
        reading[Reading.BY_TIME] += weight * (x[2] * y[0] + x[0] * y[2]);
        reading[Reading.BY_SOURCE_X] += weight * x[3] * y[0];
        reading[Reading.BY_SOURCE_Y] += weight * x[0] * y[3];
        if (node == propagator.last()) {
          reading[Reading.BY_TIME] += propagator.endWeight * mixture.heights[term] * x[0] * y[0];
        }
      }
    }
  }

  private void readFree(double sourceX, double sourceY, int nodes, double[] reading) {
    int terms = mixture.size();
    double value = 0;
    double byX = 0;
    double byY = 0;
    double byTime = 0;
    double sum = 0;
    for (int node = 0; node < nodes; node++) {
      double offsetX = sourceX - centresX[node];
      double offsetY = sourceY - centresY[node];
      double halfSquare = 0.5 * (offsetX * offsetX + offsetY * offsetY);
      double pull = 0;
      sum = 0;
      // From the widest term down, until the source is out of a term's reach.
      for (int index = (node + 1) * terms - 1; index >= node * terms; index--) {
        double exponent = halfSquare * precisions[index];
        if (exponent >= Bell.CUT) {
          break;
        }
        double part = heights[index] * Bell.exp(exponent);
        sum += part;
        pull += part * precisions[index];
      }
      double weight = propagator.weights[node];
      double pullX = weight * pull * offsetX;
      double pullY = weight * pull * offsetY;
      value += weight * sum;
      byX += pullX;
      byY += pullY;
      byTime += pullX * propagator.x.centreByTime(node) + pullY * propagator.y.centreByTime(node);
    }
    reading[Reading.VALUE] = value;
    reading[Reading.BY_X] = byX;
    reading[Reading.BY_Y] = byY;
    reading[Reading.BY_TIME] =
        nodes == centresX.length ? byTime + propagator.endWeight * sum : byTime;
    reading[Reading.BY_SOURCE_X] = -byX;
    reading[Reading.BY_SOURCE_Y] = -byY;
  }

  /** One axis's factor of one term, laid out as {@link WallProfile#overlap} does. */
  private void overlap(
      Axis axis, boolean walled, int node, int term, double source, double[] sums) {
    double variance = mixture.variances[term];
    if (walled) {
      axis.walled(node).overlap(source, variance, sums);
      return;
    }
    double precision = precisions[node * mixture.size() + term];
    double offset = source - axis.drift.centre(propagator.lags[node]);
    sums[0] = Math.sqrt(variance * precision) * Bell.exp(0.5 * offset * offset * precision);
    sums[1] = sums[0] * offset * precision;
    sums[2] = sums[1] * axis.centreByTime(node);
    sums[3] = -sums[1];
  }
}
