package org.bed.knime.core.eig.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;

/**
 * The weight loop for a single measurement. The sums are then smooth functions of one number, so
 * they are worked out on a lattice of readings, a quarter of the least sd apart, and interpolated
 * by cubics.
 */
public final class InterpolatedLoop implements WeightLoop {
  private static final int STENCIL = 4;
  private static final int BLOCK = 256;

  private final double spacing;

  /** The lattice points that some outcome needs, ascending. */
  private final long[] nodes;

  /** Their sums, scaled to a total weight of one. */
  private final List<PosteriorSums> blocks;

  private InterpolatedLoop(double spacing, long[] nodes, List<PosteriorSums> blocks) {
    this.spacing = spacing;
    this.nodes = nodes;
    this.blocks = blocks;
  }

  /** A loop for these readings alone, or empty if the lattice would not save half the work. */
  public static Optional<WeightLoop> of(
      InnerSamples inner, double[] readings, boolean subtractsSdSlope, Monitor monitor) {
    double leastSd = Arrays.stream(inner.signals().sds()[0]).min().orElseThrow();
    double spacing = leastSd / 4;
    double[] sorted = readings.clone();
    Arrays.sort(sorted);
    if (Math.max(-sorted[0], sorted[sorted.length - 1]) > 1e10 * spacing) {
      return Optional.empty();
    }
    long[] nodes = new long[readings.length / 2];
    int count = 0;
    for (double reading : sorted) {
      long first = (long) Math.floor(reading / spacing) - 1;
      for (long node = count == 0 ? first : Math.max(first, nodes[count - 1] + 1);
          node < first + STENCIL;
          node++) {
        if (count == nodes.length) {
          return Optional.empty();
        }
        nodes[count++] = node;
      }
    }
    long[] used = Arrays.copyOf(nodes, count);
    List<PosteriorSums> blocks =
        Parallel.map(
            (count + BLOCK - 1) / BLOCK,
            monitor,
            block -> {
              double[] at = new double[Math.min(BLOCK, used.length - block * BLOCK)];
              Arrays.setAll(at, index -> used[block * BLOCK + index] * spacing);
              double[] shift = new double[at.length];
              Arrays.fill(shift, -Math.log(leastSd));
              PosteriorSums sums =
                  new PosteriorSums(shift, inner.signals().components(), subtractsSdSlope);
              return normalised(sums, new double[][] {at}, inner, monitor);
            });
    return Optional.of(new InterpolatedLoop(spacing, used, blocks));
  }

  private static PosteriorSums normalised(
      PosteriorSums sums, double[][] readings, InnerSamples inner, Monitor monitor) {
    new VectorLoop(inner).fill(sums, readings, monitor);
    for (int node = 0; node < readings[0].length; node++) {
      WeightLoop.repair(sums, node, readings, inner);
      double total = sums.weight(node);
      sums.shifts()[node] += Math.log(total);
      sums.squares()[node] /= total * total;
      for (int batch = 0; batch < InnerSamples.BATCHES; batch++) {
        for (double[] sum : sums.batch(batch)) {
          sum[node] /= total;
        }
      }
    }
    return sums;
  }

  @Override
  public void fill(PosteriorSums sums, double[][] readings, Monitor monitor) {
    for (int outcome = 0; outcome < readings[0].length; outcome++) {
      double position = readings[0][outcome] / spacing;
      double t = position - Math.floor(position);
      int first = Arrays.binarySearch(nodes, (long) Math.floor(position) - 1);
      double[] lagrange = {
        -t * (t - 1) * (t - 2) / 6,
        (t + 1) * (t - 1) * (t - 2) / 2,
        -(t + 1) * t * (t - 2) / 2,
        (t + 1) * t * (t - 1) / 6
      };
      sums.shifts()[outcome] = 0;
      for (int offset = 0; offset < STENCIL; offset++) {
        add(sums, outcome, lagrange[offset], first + offset);
      }
    }
  }

  private void add(PosteriorSums sums, int outcome, double factor, int node) {
    PosteriorSums source = blocks.get(node / BLOCK);
    int at = node % BLOCK;
    sums.shifts()[outcome] += factor * source.shifts()[at];
    sums.squares()[outcome] += factor * source.squares()[at];
    for (int batch = 0; batch < InnerSamples.BATCHES; batch++) {
      double[][] from = source.batch(batch);
      double[][] to = sums.batch(batch);
      for (int index = 0; index < to.length; index++) {
        to[index][outcome] += factor * from[index][at];
      }
    }
  }
}
