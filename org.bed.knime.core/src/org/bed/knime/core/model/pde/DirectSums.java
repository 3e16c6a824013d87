package org.bed.knime.core.model.pde;

import static org.bed.knime.core.model.pde.PatchWeights.MARGIN;

/**
 * Sums the network against the kernels of a patch, one member at a time. One thread's workspace.
 *
 * <p>A source at the lattice's origin needs the network only at the kernels' points. For any other,
 * the network is sampled on a lattice through the source and interpolated to the kernels' lattice,
 * which is what lets {@link ShiftTables} find the same sums for many places at once.
 */
final class DirectSums {
  private final Call call;
  private final NetworkOutputs outputs;
  private final Lattice lattice;
  private final Patch patch;
  private final Box box;
  private final PatchWeights weights;
  private final PatchWeights.Summer summer;
  private final float[] x;
  private final float[] y;
  private final NetworkFields fields;
  private final double[][] readings;
  private final Taps alongX = new Taps();
  private final Taps alongY = new Taps();
  private final float[] copy;
  private final float[] halfway;
  private final float[] shifted;

  DirectSums(Call call, NetworkOutputs outputs, Lattice lattice, PatchWeights weights) {
    this.call = call;
    this.outputs = outputs;
    this.lattice = lattice;
    this.weights = weights;
    patch = weights.patch;
    box = weights.box;
    summer = weights.new Summer();
    int count = weights.indicesX.length;
    x = new float[count];
    y = new float[count];
    placeSamples(0, 0);
    fields = new NetworkFields(x, y, outputs.fields.length > 1);
    readings = new double[patch.size()][Reading.SIZE];
    copy = new float[lattice.pinned() ? 0 : count];
    halfway = new float[copy.length];
    shifted = new float[copy.length];
  }

  private void placeSamples(int shiftX, int shiftY) {
    FloatLoops.rescale(x, weights.indicesX, shiftX - box.firstX(), (float) patch.spacing);
    FloatLoops.rescale(y, weights.indicesY, shiftY - box.firstY(), (float) patch.spacing);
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
      summer.load(lattice.pinned() ? samples : shift(samples, alongX.weights, alongY.weights));
      boolean output = field == NetworkFields.OUTPUT;
      for (int index = 0; index < (output ? outputs.channels.length : 1); index++) {
        int channel = outputs.channels[index];
        sum(channel, 1, NetworkOutputs.entry(field, channel));
      }
      if (output && outputs.bySource) {
        double perCell = 1 / patch.spacing;
        summer.load(shift(samples, alongX.slopes, alongY.weights));
        sum(0, perCell, Reading.BY_SOURCE_X);
        summer.load(shift(samples, alongX.weights, alongY.slopes));
        sum(0, perCell, Reading.BY_SOURCE_Y);
      }
    }
    for (int sensor = 0; sensor < readings.length; sensor++) {
      call.add(patch.rows.get(sensor), member, 1, readings[sensor]);
    }
  }

  private void sum(int channel, double factor, int entry) {
    for (int sensor = 0; sensor < readings.length; sensor++) {
      readings[sensor][entry] = factor * summer.sum(sensor, channel);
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
