package org.bed.knime.core.model.pde;

import java.util.Arrays;

/**
 * Sums the network against the kernels of a patch, one member at a time. One thread's workspace.
 *
 * <p>A source at the lattice's origin needs the network only at the kernels' points. For any other,
 * the network is sampled on a lattice through the source and interpolated to the kernels' lattice,
 * which is what lets {@link ShiftTables} find the same sums for many places at once.
 */
final class DirectSums {
  private static final int MARGIN = Taps.COUNT - 1;

  private final Call call;
  private final NetworkOutputs outputs;
  private final Lattice lattice;
  private final Patch patch;
  private final Box box;
  private final int[][] places;
  private final float[] indicesX;
  private final float[] indicesY;
  private final float[] x;
  private final float[] y;
  private final NetworkFields fields;
  private final double[][] readings;
  private final Taps alongX = new Taps();
  private final Taps alongY = new Taps();
  private final float[] copy;
  private final float[] halfway;
  private final float[] shifted;

  DirectSums(Call call, NetworkOutputs outputs, Lattice lattice, Patch patch) {
    this.call = call;
    this.outputs = outputs;
    this.lattice = lattice;
    this.patch = patch;
    Box inner = patch.box();
    box = new Box(inner.firstX(), inner.firstY(), inner.countX() + MARGIN, inner.countY() + MARGIN);
    places = new int[patch.size()][];
    for (int sensor = 0; sensor < places.length; sensor++) {
      places[sensor] = patch.kernels.get(sensor).pointsWithin(box);
    }
    int[] points = lattice.pinned() ? renumberUsedPoints() : new int[0];
    int count = lattice.pinned() ? points.length : (int) box.area();
    indicesX = new float[count];
    indicesY = new float[count];
    for (int index = 0; index < count; index++) {
      int point = lattice.pinned() ? points[index] : index;
      int row = point / box.countY();
      indicesX[index] = row;
      indicesY[index] = point - row * box.countY();
    }
    x = new float[count];
    y = new float[count];
    placeSamples(0, 0);
    fields = new NetworkFields(x, y, outputs.fields.length > 1);
    readings = new double[patch.size()][Reading.SIZE];
    copy = new float[lattice.pinned() ? 0 : count];
    halfway = new float[copy.length];
    shifted = new float[copy.length];
  }

  /** Lists the points that any kernel uses, and makes {@link #places} refer to that list. */
  private int[] renumberUsedPoints() {
    int[] numbers = new int[(int) box.area()];
    int[] points = new int[numbers.length];
    int count = 0;
    for (int[] own : places) {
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

  private void placeSamples(int shiftX, int shiftY) {
    FloatLoops.rescale(x, indicesX, shiftX - box.firstX(), (float) patch.spacing);
    FloatLoops.rescale(y, indicesY, shiftY - box.firstY(), (float) patch.spacing);
  }

  void add(int member) {
    if (!lattice.pinned()) {
      double offsetX = call.scenarios.get(Quantity.SOURCE_X, member) - lattice.originX();
      double offsetY = call.scenarios.get(Quantity.SOURCE_Y, member) - lattice.originY();
      placeSamples(
          alongX.moveTo(offsetX / patch.spacing) + MARGIN,
          alongY.moveTo(offsetY / patch.spacing) + MARGIN);
    }
    Network network = call.scenarios.network(member);
    fields.run(network);
    for (int field : outputs.fields) {
      float[] samples = fields.field(network, field);
      float[] values = lattice.pinned() ? samples : shift(samples, alongX.weights, alongY.weights);
      boolean output = field == NetworkFields.OUTPUT;
      for (int index = 0; index < (output ? outputs.channels.length : 1); index++) {
        int channel = outputs.channels[index];
        sum(values, channel, 1, NetworkOutputs.entry(field, channel));
      }
      if (output && outputs.bySource) {
        double perCell = 1 / patch.spacing;
        sum(shift(samples, alongX.slopes, alongY.weights), 0, perCell, Reading.BY_SOURCE_X);
        sum(shift(samples, alongX.weights, alongY.slopes), 0, perCell, Reading.BY_SOURCE_Y);
      }
    }
    for (int sensor = 0; sensor < readings.length; sensor++) {
      call.add(patch.rows.get(sensor), member, 1, readings[sensor]);
    }
  }

  private void sum(float[] values, int channel, double factor, int entry) {
    for (int sensor = 0; sensor < readings.length; sensor++) {
      float[] weights = patch.kernels.get(sensor).weights[channel];
      readings[sensor][entry] = factor * FloatLoops.gather(weights, places[sensor], values);
    }
  }

  private float[] shift(float[] samples, double[] tapsX, double[] tapsY) {
    interpolate(samples, tapsX, box.countY(), halfway);
    interpolate(halfway, tapsY, 1, shifted);
    return shifted;
  }

  private void interpolate(float[] from, double[] taps, int stride, float[] to) {
    FloatLoops.rescale(to, from, 0, (float) taps[MARGIN]);
    for (int step = 1; step <= MARGIN; step++) {
      // HotSpot does not vectorise a loop over arrays at different indices, so copy first.
      System.arraycopy(from, step * stride, copy, 0, from.length - step * stride);
      FloatLoops.addMultiple(to, (float) taps[MARGIN - step], copy);
    }
  }
}
