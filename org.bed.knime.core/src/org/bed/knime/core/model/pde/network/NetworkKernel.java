package org.bed.knime.core.model.pde.network;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.pde.adjoint.KernelCache;
import org.bed.knime.core.model.pde.adjoint.Propagator;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.wall.WallProfile;
import org.bed.knime.core.run.Monitor;

/**
 * One sensor's adjoint kernel as weights on lattice points, for a source that fills the plane. It
 * has four channels: the value, and its derivatives by x, y and t.
 */
final class NetworkKernel implements KernelCache.Sized {

  /** The value, and its derivatives by x, y and t. */
  public static final int CHANNELS = 4;

  /** A point is left out if all of the box's points together, were they like it, held less. */
  private static final double NEGLIGIBLE = 5e-4;

  /** A kernel whose sum is off by more than this share has left the range of single precision. */
  private static final double MOST_LOST = 0.01;

  final double spacing;
  final LatticeBox box;

  /** The numbers, within the box, of the points that count. */
  final int[] points;

  /** By channel, then in the order of {@link #points}. */
  final float[][] weights;

  /** The kernel of a uniform wind. */
  static NetworkKernel of(
      Transport transport, Sensor sensor, Domain domain, Lattice lattice, Monitor monitor) {
    Propagator propagator = new Propagator(transport, sensor, domain, lattice.natural());
    Domain covered = Lattice.covered(propagator);
    double spacing = lattice.spacing(covered);
    LatticeBox box = lattice.box(covered, spacing);
    float[][][] dense = integrate(propagator, lattice, spacing, box, monitor);
    return new NetworkKernel(spacing, box, dense, propagator.duration());
  }

  /** The kernel that a solve on a grid gave, in one or more parts. */
  static NetworkKernel of(List<CellMasses> parts, Lattice lattice) {
    Domain covered = parts.stream().map(CellMasses::extent).reduce(Domain::union).orElseThrow();
    double spacing = lattice.spacing(covered);
    LatticeBox box = lattice.box(covered, spacing);
    float[][][] dense = new float[CHANNELS][box.countX()][box.countY()];
    double cornerX = lattice.originX() + box.firstX() * spacing;
    double cornerY = lattice.originY() + box.firstY() * spacing;
    parts.forEach(part -> part.addTo(dense, cornerX, cornerY, spacing));
    double total = 0;
    for (float[] line : dense[0]) {
      for (float weight : line) {
        total += weight;
      }
    }
    return new NetworkKernel(spacing, box, dense, total);
  }

  private NetworkKernel(double spacing, LatticeBox box, float[][][] dense, double total) {
    this.spacing = spacing;
    this.box = box;
    if (total > 0) {
      KernelThinning.apply(dense, box, total);
    }
    points = select(dense, NEGLIGIBLE * total / box.area());
    weights = new float[CHANNELS][points.length];
    double kept = 0;
    for (int index = 0; index < points.length; index++) {
      int row = points[index] / box.countY();
      int column = points[index] % box.countY();
      for (int channel = 0; channel < CHANNELS; channel++) {
        weights[channel][index] = dense[channel][row][column];
      }
      kept += weights[0][index];
    }
    if (!(Math.abs(kept - total) <= MOST_LOST * total)) {
      throw UnresolvedException.range();
    }
  }

  @Override
  public long bytes() {
    return 300 + (CHANNELS + 1L) * Float.BYTES * points.length;
  }

  /** The numbers of {@link #points} within a box that holds this kernel's. */
  int[] pointsWithin(LatticeBox outer) {
    int[] numbers = new int[points.length];
    int corner = (box.firstX() - outer.firstX()) * outer.countY() + box.firstY() - outer.firstY();
    int rowEnd = box.countY();
    int offset = corner;
    for (int index = 0; index < numbers.length; index++) {
      while (points[index] >= rowEnd) {
        rowEnd += box.countY();
        offset += outer.countY() - box.countY();
      }
      numbers[index] = points[index] + offset;
    }
    return numbers;
  }

  private static float[][][] integrate(
      Propagator propagator, Lattice lattice, double spacing, LatticeBox box, Monitor monitor) {
    double cornerX = lattice.originX() + box.firstX() * spacing;
    double cornerY = lattice.originY() + box.firstY() * spacing;
    AxisWeights x = new AxisWeights(propagator.x, cornerX, spacing, box.countX());
    AxisWeights y = new AxisWeights(propagator.y, cornerY, spacing, box.countY());
    float[][][] dense = new float[CHANNELS][box.countX()][box.countY()];
    float[][] along = new float[WallProfile.CHANNELS][box.countY()];
    for (int node = 0; node <= propagator.last(); node++) {
      monitor.checkCancelled();
      x.moveTo(node, monitor);
      y.moveTo(node, monitor);
      for (int channel = 0; channel < along.length; channel++) {
        for (int column = 0; column < box.countY(); column++) {
          along[channel][column] = (float) y.weights[channel][column];
        }
      }
      double weight = propagator.weights[node];
      double end = node == propagator.last() ? propagator.endWeight : 0;
      for (int row = x.from; row < x.to; row++) {
        float mass = (float) (weight * x.weights[0][row]);
        float byTime = (float) (weight * x.weights[2][row] + end * x.weights[0][row]);
        FloatLoops.addMultiple(dense[0][row], mass, along[0]);
        FloatLoops.addMultiple(dense[1][row], (float) (weight * x.weights[1][row]), along[0]);
        FloatLoops.addMultiple(dense[2][row], mass, along[1]);
        FloatLoops.addMultiple(dense[3][row], byTime, along[0]);
        FloatLoops.addMultiple(dense[3][row], mass, along[2]);
      }
    }
    return dense;
  }

  /** The points at which the value counts, or would if the sensor moved by a cell. */
  private int[] select(float[][][] dense, double least) {
    int[] chosen = new int[(int) box.area()];
    int count = 0;
    for (int row = 0; row < box.countX(); row++) {
      for (int column = 0; column < box.countY(); column++) {
        double slopes = Math.abs(dense[1][row][column]) + Math.abs(dense[2][row][column]);
        if (Math.abs(dense[0][row][column]) + spacing * slopes >= least) {
          chosen[count++] = row * box.countY() + column;
        }
      }
    }
    return Arrays.copyOf(chosen, count);
  }
}
