package org.bed.knime.core.model.pde.network;

import java.util.Arrays;
import org.bed.knime.core.model.pde.adjoint.PredictionBatch;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.support.Vectors;

/**
 * Sums the network against the kernels of a patch, one member at a time. One thread's workspace.
 */
final class NetworkSums {
  private final PredictionBatch batch;
  private final Lattice lattice;
  private final PatchWeights layout;

  /** The entries of a {@link Reading} that are wanted derivatives by the network's own numbers. */
  private final int[] derivatives;

  private final NetworkFields[] chunks;
  private final float[][] buffers;
  private final float[] partial = new float[FloatLoops.CHUNK];
  private final float[] folded = new float[FloatLoops.CHUNK / 4];
  private final double[][] readings;

  NetworkSums(PredictionBatch batch, Lattice lattice, PatchWeights layout) {
    this.batch = batch;
    this.lattice = lattice;
    this.layout = layout;
    derivatives =
        Vectors.indices(
            Reading.VALUE, entry -> NetworkFields.hasDerivative(entry) && batch.wants(entry));
    int length = layout.cellsX[0].length;
    chunks = new NetworkFields[layout.cellsX.length];
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      // Unless the hidden layers are needed again, one workspace serves all and stays in the cache.
      boolean kept = derivatives.length > 0;
      chunks[chunk] = kept || chunk == 0 ? new NetworkFields(length, kept) : chunks[0];
    }
    buffers = new float[chunks.length][length];
    readings = new double[layout.patch.size()][Reading.SIZE];
  }

  void add(int member, Network network) {
    SensorPatch patch = layout.patch;
    LatticeBox box = patch.box();
    double sourceX =
        (batch.numbers.get(Quantity.SOURCE_X, member) - lattice.originX()) / patch.spacing
            - box.firstX();
    double sourceY =
        (batch.numbers.get(Quantity.SOURCE_Y, member) - lattice.originY()) / patch.spacing
            - box.firstY();
    double farthest = Math.max(Math.abs(sourceX) + box.countX(), Math.abs(sourceY) + box.countY());

    if (network.largestSum(farthest * patch.spacing) > FloatLoops.LARGEST_ARGUMENT) {
      patch.rows.forEach(row -> batch.fail(row, member, UnresolvedException.network()));
      return;
    }
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      NetworkFields fields = chunks[chunk];
      FloatLoops.rescale(fields.x, layout.cellsX[chunk], sourceX, patch.spacing);
      FloatLoops.rescale(fields.y, layout.cellsY[chunk], sourceY, patch.spacing);
      fields.run(network, buffers[chunk]);
    }
    for (int index = 0; index < layout.channels.length; index++) {
      sum(layout.weights[index], buffers, Reading.VALUE + layout.channels[index]);
    }
    for (int entry : derivatives) {
      float[][] field = new float[chunks.length][];
      Arrays.setAll(field, chunk -> chunks[chunk].derivative(network, entry, buffers[chunk]));
      sum(layout.weights[0], field, entry);
    }
    for (int sensor = 0; sensor < readings.length; sensor++) {
      batch.add(patch.rows.get(sensor), member, 1, readings[sensor]);
    }
  }

  private void sum(float[][][] kernels, float[][] field, int entry) {
    for (int sensor = 0; sensor < readings.length; sensor++) {
      readings[sensor][entry] = FloatLoops.dot(kernels[sensor], field, partial, folded);
    }
  }
}
