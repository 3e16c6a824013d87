package org.bed.knime.core.eig.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * The weight loop for a single measurement. The sums are then smooth functions of one number, so
 * they are worked out on a lattice of readings, a quarter of the least sd apart, and interpolated
 * by cubics.
 */
public final class InterpolatedLoop implements WeightLoop {
  private static final int STENCIL = 4;

  /** Lattice points in one task: enough to vectorise, and few enough for two threads. */
  private static final int BLOCK = 256;

  private final double spacing;

  /** The lattice points that some outcome needs, ascending. */
  private final long[] nodes;

  /** The {@link PosteriorSums#rows} at those points, scaled to a total weight of one. */
  private final double[][] table;

  private InterpolatedLoop(double spacing, long[] nodes, List<PosteriorSums> blocks) {
    this.spacing = spacing;
    this.nodes = nodes;
    this.table = Vectors.zeros(blocks.get(0).rows().size(), nodes.length);
    for (int block = 0; block < blocks.size(); block++) {
      List<double[]> rows = blocks.get(block).rows();
      for (int row = 0; row < table.length; row++) {
        System.arraycopy(rows.get(row), 0, table[row], block * BLOCK, rows.get(row).length);
      }
    }
  }

  /** A loop for these readings alone, or empty if the lattice would not save half the work. */
  public static Optional<WeightLoop> of(InnerSamples inner, double[] readings, Monitor monitor) {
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
              PosteriorSums sums = new PosteriorSums(shift, inner.signals().components());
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
    int[] firsts = new int[readings[0].length];
    double[] lagrange = new double[STENCIL * firsts.length];
    for (int outcome = 0; outcome < firsts.length; outcome++) {
      double position = readings[0][outcome] / spacing;
      double t = position - Math.floor(position);
      firsts[outcome] = Arrays.binarySearch(nodes, (long) Math.floor(position) - 1);
      lagrange[STENCIL * outcome] = -t * (t - 1) * (t - 2) / 6;
      lagrange[STENCIL * outcome + 1] = (t + 1) * (t - 1) * (t - 2) / 2;
      lagrange[STENCIL * outcome + 2] = -(t + 1) * t * (t - 2) / 2;
      lagrange[STENCIL * outcome + 3] = (t + 1) * t * (t - 1) / 6;
    }
    List<double[]> rows = sums.rows();
    for (int row = 0; row < table.length; row++) {
      interpolate(rows.get(row), table[row], firsts, lagrange);
    }
  }

  private static void interpolate(
      double[] results, double[] values, int[] firsts, double[] lagrange) {
    for (int outcome = 0; outcome < results.length; outcome++) {
      int node = firsts[outcome];
      int at = STENCIL * outcome;
      results[outcome] =
          lagrange[at] * values[node]
              + lagrange[at + 1] * values[node + 1]
              + lagrange[at + 2] * values[node + 2]
              + lagrange[at + 3] * values[node + 3];
    }
  }
}
