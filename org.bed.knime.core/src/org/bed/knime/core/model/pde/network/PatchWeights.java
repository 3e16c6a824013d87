package org.bed.knime.core.model.pde.network;

import java.util.Arrays;

/**
 * A patch's kernels laid out against the points that any of them uses. The points come in chunks of
 * equal length, so that sums are vector loops, and a kernel skips the chunks that it does not
 * touch.
 */
final class PatchWeights {
  /** What a kernel has for a chunk that it does not touch. */
  private static final float[] UNTOUCHED = {};

  final SensorPatch patch;

  /** By chunk, each point's place in the patch's box, in cells. */
  final float[][] cellsX;

  final float[][] cellsY;

  /** Which channels of the kernels are laid out. */
  final int[] channels;

  /** By entry of {@link #channels}, sensor and chunk. */
  final float[][][][] weights;

  private final int length;

  PatchWeights(SensorPatch patch, int[] channels) {
    this.patch = patch;
    this.channels = channels;
    LatticeBox box = patch.box();
    int[][] inBox = new int[patch.size()][];
    Arrays.setAll(inBox, sensor -> patch.kernels.get(sensor).pointsWithin(box));
    int[] points = usedPoints(inBox, box);
    int chunks = points.length / FloatLoops.CHUNK + 1;
    length = points.length / chunks + 1;
    cellsX = new float[chunks][length];
    cellsY = new float[chunks][length];
    int[] positions = new int[(int) box.area()];
    for (int position = 0; position < points.length; position++) {
      int row = points[position] / box.countY();
      positions[points[position]] = position;
      cellsX[position / length][position % length] = row;
      cellsY[position / length][position % length] = points[position] - row * box.countY();
    }
    weights = new float[channels.length][patch.size()][][];
    for (int index = 0; index < channels.length; index++) {
      for (int sensor = 0; sensor < inBox.length; sensor++) {
        float[] own = patch.kernels.get(sensor).weights[channels[index]];
        weights[index][sensor] = cut(own, inBox[sensor], positions);
      }
    }
  }

  /** Whether this layout is the one that the arguments would give. */
  boolean serves(SensorPatch other, int[] otherChannels) {
    return patch.kernels.equals(other.kernels)
        && patch.rows.equals(other.rows)
        && Arrays.equals(channels, otherChannels);
  }

  /** Those of the coarsest lattice first, as all kernels share them. */
  private static int[] usedPoints(int[][] inBox, LatticeBox box) {
    boolean[] waiting = new boolean[(int) box.area()];
    for (int[] own : inBox) {
      for (int point : own) {
        waiting[point] = true;
      }
    }
    int[] points = new int[waiting.length];
    int count = 0;
    for (int stride = KernelThinning.WIDEST_STRIDE; stride > 0; stride /= 2) {
      for (int row = box.firstRow(stride); row < box.countX(); row += stride) {
        for (int column = box.firstColumn(stride); column < box.countY(); column += stride) {
          int point = row * box.countY() + column;
          if (waiting[point]) {
            waiting[point] = false;
            points[count++] = point;
          }
        }
      }
    }
    return Arrays.copyOf(points, count);
  }

  private float[][] cut(float[] own, int[] points, int[] positions) {
    float[][] cut = new float[cellsX.length][];
    Arrays.fill(cut, UNTOUCHED);
    for (int index = 0; index < points.length; index++) {
      int position = positions[points[index]];
      int chunk = position / length;
      if (cut[chunk].length == 0) {
        cut[chunk] = new float[length];
      }
      cut[chunk][position - chunk * length] = own[index];
    }
    return cut;
  }
}
