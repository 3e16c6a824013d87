package org.bed.knime.core.model.pde;

import java.util.Arrays;

/**
 * A patch's kernels laid out against one list of sample points. For a pinned source that list holds
 * only the points that some kernel uses, and sums pick from it. Otherwise it is the whole box with a
 * margin for interpolation, and sums run in vector loops over chunks of it.
 */
final class PatchWeights {
  static final int MARGIN = Taps.COUNT - 1;

  private static final int CHUNK = 1024;
  private static final float[] EMPTY = {};

  final Patch patch;
  final Box box;

  /** Each sample's place in the box, in cells. */
  final float[] indicesX;

  final float[] indicesY;

  private final int[] channels;
  private final boolean pinned;
  private final int[][] places;

  /** By channel, sensor and chunk; empty where a chunk is all zero. */
  private final float[][][][] chunks = new float[NetworkKernel.CHANNELS][][][];

  PatchWeights(Patch patch, int[] channels, boolean pinned) {
    this.patch = patch;
    this.channels = channels;
    this.pinned = pinned;
    Box inner = patch.box();
    box = new Box(inner.firstX(), inner.firstY(), inner.countX() + MARGIN, inner.countY() + MARGIN);
    int[][] inBox = new int[patch.size()][];
    for (int sensor = 0; sensor < inBox.length; sensor++) {
      inBox[sensor] = patch.kernels.get(sensor).pointsWithin(box);
    }
    int[] points = pinned ? renumberUsedPoints(inBox) : new int[0];
    indicesX = new float[pinned ? points.length : (int) box.area()];
    indicesY = new float[indicesX.length];
    for (int index = 0; index < indicesX.length; index++) {
      int point = pinned ? points[index] : index;
      int row = point / box.countY();
      indicesX[index] = row;
      indicesY[index] = point - row * box.countY();
    }
    places = pinned ? inBox : new int[0][];
    for (int channel : channels) {
      chunks[channel] = new float[pinned ? 0 : patch.size()][][];
      for (int sensor = 0; sensor < chunks[channel].length; sensor++) {
        chunks[channel][sensor] = cut(patch.kernels.get(sensor).weights[channel], inBox[sensor]);
      }
    }
  }

  /** Whether this layout is the one that the arguments would give. */
  boolean serves(Patch other, int[] otherChannels) {
    return patch.kernels.equals(other.kernels)
        && patch.rows.equals(other.rows)
        && Arrays.equals(channels, otherChannels);
  }

  /** Lists the points that any kernel uses, and makes the kernels' numbers refer to that list. */
  private int[] renumberUsedPoints(int[][] inBox) {
    int[] numbers = new int[(int) box.area()];
    int[] points = new int[numbers.length];
    int count = 0;
    for (int[] own : inBox) {
      for (int index = 0; index < own.length; index++) {
        if (numbers[own[index]] == 0) {
          points[count++] = own[index];
          numbers[own[index]] = count;
        }
        own[index] = numbers[own[index]] - 1;
      }
    }
    return Arrays.copyOf(points, count);
  }

  private float[][] cut(float[] weights, int[] points) {
    float[][] cut = new float[chunkCount()][];
    Arrays.fill(cut, EMPTY);
    for (int index = 0; index < points.length; index++) {
      int chunk = points[index] / CHUNK;
      if (cut[chunk].length == 0) {
        cut[chunk] = new float[CHUNK];
      }
      cut[chunk][points[index] % CHUNK] = weights[index];
    }
    return cut;
  }

  private int chunkCount() {
    return pinned ? 0 : (indicesX.length + CHUNK - 1) / CHUNK;
  }

  /** One thread's workspace for summing fields against the kernels. */
  final class Summer {
    private final float[][] fieldChunks = new float[chunkCount()][CHUNK];
    private final float[] partial = new float[pinned ? 0 : CHUNK];
    private float[] field = EMPTY;

    void load(float[] samples) {
      field = samples;
      for (int chunk = 0; chunk < fieldChunks.length; chunk++) {
        int from = chunk * CHUNK;
        System.arraycopy(field, from, fieldChunks[chunk], 0, Math.min(CHUNK, field.length - from));
      }
    }

    double sum(int sensor, int channel) {
      if (pinned) {
        return FloatLoops.gather(patch.kernels.get(sensor).weights[channel], places[sensor], field);
      }
      Arrays.fill(partial, 0);
      float[][] weights = chunks[channel][sensor];
      for (int chunk = 0; chunk < weights.length; chunk++) {
        FloatLoops.addProduct(partial, weights[chunk], fieldChunks[chunk]);
      }
      return FloatLoops.total(partial);
    }
  }
}
