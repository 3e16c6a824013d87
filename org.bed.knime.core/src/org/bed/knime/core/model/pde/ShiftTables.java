package org.bed.knime.core.model.pde;

import java.util.List;
import org.bed.knime.core.support.Parallel;

/**
 * The sums of {@link DirectSums} for a run of members that differ in the source's place but not in
 * weights or transport. A sum for every whole shift on the lattice is a correlation, which Fourier
 * transforms give at once; each member then interpolates in that table. Both ways are the same
 * algebra, so they differ by rounding alone.
 */
final class ShiftTables {
  private static final int LONGEST_SIDE = 512;
  private static final long MOST_BYTES = 40L << 20;

  /** What one table costs, per point of the transform, in points of a direct sum. */
  private static final int TABLE_COST = 6;

  private final Call call;
  private final NetworkOutputs outputs;
  private final Patch patch;
  private final int from;
  private final Places x;
  private final Places y;

  /** For the members from {@code from} up to but not including {@code to}, all possible. */
  ShiftTables(Call call, NetworkOutputs outputs, Lattice lattice, Patch patch, int from, int to) {
    this.call = call;
    this.outputs = outputs;
    this.patch = patch;
    this.from = from;
    x = new Places(Quantity.SOURCE_X, lattice.originX(), patch.box().countX(), to - from);
    y = new Places(Quantity.SOURCE_Y, lattice.originY(), patch.box().countY(), to - from);
  }

  /** Whether the tables fit, and cost less than the members' direct sums. */
  boolean pay() {
    long points = (long) x.size * y.size;
    return Math.max(x.size, y.size) <= LONGEST_SIDE
        && points * Float.BYTES * (outputs.fields.length + 1) <= MOST_BYTES
        && TABLE_COST * points < x.starts.length * patch.box().area();
  }

  void add() {
    Fourier acrossX = new Fourier(x.size);
    Fourier acrossY = new Fourier(y.size);
    List<ComplexGrid> spectra = fieldSpectra(acrossX, acrossY);
    Parallel.forEach(
        patch.size(), call.monitor, sensor -> addSensor(sensor, spectra, acrossX, acrossY));
  }

  /** The fields in pairs, as the real and imaginary parts of one grid each. */
  private List<ComplexGrid> fieldSpectra(Fourier acrossX, Fourier acrossY) {
    Network network = call.scenarios.network(from);
    ComplexGrid[] grids = new ComplexGrid[(outputs.fields.length + 1) / 2];
    Parallel.forEach(
        grids.length, call.monitor, pair -> grids[pair] = new ComplexGrid(x.size, y.size));
    Parallel.forBlocks(
        x.size, 32, call.monitor, (first, end) -> sampleRows(network, first, end, grids));
    Parallel.forEach(
        grids.length, call.monitor, pair -> grids[pair] = spectrum(grids[pair], acrossX, acrossY));
    return List.of(grids);
  }

  private void sampleRows(Network network, int first, int end, ComplexGrid[] grids) {
    float[] offsetsX = new float[(end - first) * y.size];
    float[] offsetsY = new float[offsetsX.length];
    float spacing = (float) patch.spacing;
    for (int row = first; row < end; row++) {
      for (int column = 0; column < y.size; column++) {
        int point = (row - first) * y.size + column;
        offsetsX[point] = (patch.box().firstX() - x.highest + row) * spacing;
        offsetsY[point] = (patch.box().firstY() - y.highest + column) * spacing;
      }
    }
    NetworkFields fields = new NetworkFields(offsetsX, offsetsY, outputs.fields.length > 1);
    fields.run(network);
    for (int index = 0; index < outputs.fields.length; index++) {
      float[] values = fields.field(network, outputs.fields[index]);
      float[][] part = index % 2 == 0 ? grids[index / 2].real : grids[index / 2].imaginary;
      for (int row = first; row < end; row++) {
        System.arraycopy(values, (row - first) * y.size, part[row], 0, y.size);
      }
    }
  }

  private ComplexGrid spectrum(ComplexGrid grid, Fourier acrossX, Fourier acrossY) {
    acrossX.acrossRows(grid.real, grid.imaginary);
    ComplexGrid turned = new ComplexGrid(y.size, x.size);
    grid.transposeInto(turned);
    acrossY.acrossRows(turned.real, turned.imaginary);
    return turned;
  }

  private void addSensor(int sensor, List<ComplexGrid> spectra, Fourier acrossX, Fourier acrossY) {
    NetworkKernel kernel = patch.kernels.get(sensor);
    int row = patch.rows.get(sensor);
    int[] places =
        kernel.pointsWithin(new Box(patch.box().firstX(), patch.box().firstY(), x.size, y.size));
    ComplexGrid product = new ComplexGrid(y.size, x.size);
    ComplexGrid table = new ComplexGrid(x.size, y.count);
    for (int channel : outputs.channels) {
      ComplexGrid weights = new ComplexGrid(x.size, y.size);
      for (int index = 0; index < places.length; index++) {
        weights.real[places[index] / y.size][places[index] % y.size] =
            kernel.weights[channel][index];
      }
      ComplexGrid spectrum = spectrum(weights, acrossX, acrossY);
      int fields = channel == 0 ? outputs.fields.length : 1;
      for (int index = 0; index < fields; index++) {
        call.monitor.checkCancelled();
        if (index % 2 == 0) {
          product.correlate(spectra.get(index / 2), spectrum);
          acrossY.acrossRows(product.imaginary, product.real);
          product.transposeInto(table);
          acrossX.acrossRows(table.imaginary, table.real);
        }
        float[][] sums = index % 2 == 0 ? table.real : table.imaginary;
        int entry = NetworkOutputs.entry(outputs.fields[index], channel);
        interpolate(sums, x.weights, y.weights, call.columns(row, entry));
        if (entry == Reading.VALUE) {
          interpolate(sums, x.slopes, y.weights, call.columns(row, Reading.BY_SOURCE_X));
          interpolate(sums, x.weights, y.slopes, call.columns(row, Reading.BY_SOURCE_Y));
        }
      }
    }
  }

  private void interpolate(float[][] sums, float[] tapsX, float[] tapsY, List<double[]> columns) {
    double scale = 1.0 / x.size / y.size;
    for (double[] column : columns) {
      for (int member = 0; member < x.starts.length; member++) {
        int taps = Taps.COUNT * member;
        int first = y.starts[member];
        float sum = 0;
        for (int tap = 0; tap < Taps.COUNT; tap++) {
          float[] line = sums[x.starts[member] + tap];
          sum +=
              tapsX[taps + tap]
                  * (tapsY[taps] * line[first]
                      + tapsY[taps + 1] * line[first + 1]
                      + tapsY[taps + 2] * line[first + 2]
                      + tapsY[taps + 3] * line[first + 3]
                      + tapsY[taps + 4] * line[first + 4]
                      + tapsY[taps + 5] * line[first + 5]);
        }
        column[from + member] += scale * sum;
      }
    }
  }

  /** The members' places along one axis. A table's index runs down from the highest shift. */
  private final class Places {
    final int highest;
    final int count;
    final int size;
    final int[] starts;
    final float[] weights;
    final float[] slopes;

    Places(Quantity quantity, double origin, int kernelCount, int members) {
      starts = new int[members];
      weights = new float[Taps.COUNT * members];
      slopes = new float[weights.length];
      Taps taps = new Taps();
      int low = Integer.MAX_VALUE;
      int high = Integer.MIN_VALUE;
      for (int member = 0; member < members; member++) {
        int first =
            taps.moveTo((call.scenarios.get(quantity, from + member) - origin) / patch.spacing);
        starts[member] = first + Taps.COUNT - 1;
        low = Math.min(low, first);
        high = Math.max(high, starts[member]);
        for (int tap = 0; tap < Taps.COUNT; tap++) {
          int reversed = Taps.COUNT * (member + 1) - 1 - tap;
          weights[reversed] = (float) taps.weights[tap];
          slopes[reversed] = (float) (taps.slopes[tap] / patch.spacing);
        }
      }
      for (int member = 0; member < members; member++) {
        starts[member] = high - starts[member];
      }
      highest = high;
      count = high - low + 1;
      size = Fourier.sizeFor(Math.min(2 * LONGEST_SIDE, kernelCount + count - 1));
    }
  }
}
