package org.bed.knime.core.model.pde.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.pde.adjoint.KernelCache;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.model.pde.network.CellMasses;
import org.bed.knime.core.support.Vectors;

/**
 * A kernel's integral between two lags, as a weighted sum of slabs. The finest mesh comes first.
 */
public final class WeightedSlabs implements KernelCache.Sized {
  private static final int CHANNELS = 4;

  final List<GridKernel.Slab> slabs;
  final Flow flow;
  final boolean slopes;
  final double[] weights;

  /** The weights of the slabs' masses in the derivative by the time of reading. */
  final double[] byTime;

  private WeightedSlabs(
      List<GridKernel.Slab> slabs, Flow flow, boolean slopes, double[] weights, double[] byTime) {
    this.slabs = slabs;
    this.flow = flow;
    this.slopes = slopes;
    this.weights = weights;
    this.byTime = byTime;
  }

  /**
   * The integral between two lags.
   *
   * @param decay the rate of loss for each unit of lag
   * @param lagByTime what the lags gain with the time of reading; 0 for no derivatives at all
   */
  public static WeightedSlabs of(
      GridKernel kernel, double from, double to, double decay, double lagByTime) {
    double[] byTime = new double[kernel.slabs.size()];
    if (lagByTime != 0) {
      Vectors.addScaled(byTime, lagByTime, kernel.shift(from, to, decay));
    }
    return new WeightedSlabs(
        kernel.slabs, kernel.flow, lagByTime != 0, kernel.integral(from, to, decay), byTime);
  }

  /** The first slab after this one that lies on another mesh. */
  int endOfMesh(int first) {
    int count = slabs.get(first).footprint().mesh.countX();
    int end = first + 1;
    while (end < slabs.size() && slabs.get(end).footprint().mesh.countX() == count) {
      end++;
    }
    return end;
  }

  /** The same with one slab for each mesh, which is far quicker to read at many places. */
  public WeightedSlabs summed() {
    List<GridKernel.Slab> sums = new ArrayList<>();
    for (int first = 0; first < slabs.size(); first = endOfMesh(first)) {
      int from = first;
      int[] used =
          Vectors.indices(
              endOfMesh(first),
              at -> at >= from && (at == 0 || weights[at] != 0 || byTime[at] != 0));
      if (used.length > 0) {
        sums.add(sum(used));
      }
    }
    return new WeightedSlabs(
        sums, flow, slopes, Vectors.filled(sums.size(), 1), new double[sums.size()]);
  }

  private GridKernel.Slab sum(int[] used) {
    Footprint all =
        Footprint.union(Arrays.stream(used).mapToObj(at -> slabs.get(at).footprint()).toList());
    float[][] sums = new float[slopes ? CHANNELS : 1][all.size];
    for (int at : used) {
      float[][] means = slabs.get(at).means();
      slabs
          .get(at)
          .footprint()
          .forEach(
              (line, cell, index) -> {
                int target = all.index(line, cell);
                for (int channel = 0; channel < Math.min(sums.length, means.length); channel++) {
                  sums[channel][target] += (float) (weights[at] * means[channel][index]);
                }
                if (slopes) {
                  sums[CHANNELS - 1][target] += (float) (byTime[at] * means[0][index]);
                }
              });
    }
    return new GridKernel.Slab(all, sums, slabs.get(used[used.length - 1]).end());
  }

  /** The sums as rectangles, for a source that fills the plane. */
  public List<CellMasses> masses() {
    return summed().slabs.stream().map(WeightedSlabs::masses).toList();
  }

  private static CellMasses masses(GridKernel.Slab sum) {
    Footprint cells = sum.footprint();
    float[][][] box =
        new float[sum.means().length][cells.from.length][cells.highest - cells.lowest];
    cells.forEach(
        (line, cell, index) -> {
          for (int channel = 0; channel < box.length; channel++) {
            box[channel][line - cells.firstLine][cell - cells.lowest] = sum.means()[channel][index];
          }
        });
    Mesh mesh = cells.mesh;
    double x = mesh.domain().xMin();
    double y = mesh.domain().yMin();
    return new CellMasses(
        new Domain(
            x + cells.firstLine * mesh.cellX(),
            x + (cells.firstLine + cells.from.length) * mesh.cellX(),
            y + cells.lowest * mesh.cellY(),
            y + cells.highest * mesh.cellY()),
        box);
  }

  @Override
  public long bytes() {
    return slabs.stream().mapToLong(GridKernel.Slab::bytes).sum();
  }
}
