package org.bed.knime.core.model.pde.grid;

import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.support.Vectors;

/**
 * The adjoint's mass in each cell. For derivatives there are more puffs: of sensors one cell to
 * each side, and of one that reads a little later. All share the first puff's cells and steps, so
 * their differences are free of the solver's choices.
 */
final class Puffs {
  /** The puff of the later reading, which only a changing wind needs. */
  static final int LATER = 5;

  /** The puff begins as a Gaussian of this sd in cells, as the scheme would distort a spike. */
  private static final double FIRST_SD = 1.3;

  private static final int FIRST_REACH = 7;

  /** Its variance, less a cell's own. A source is narrowed by as much when it is read. */
  static final double FIRST_VARIANCE = FIRST_SD * FIRST_SD - 1.0 / 12;

  /** How many cells away the nearest open one may be. */
  private static final int SEARCHED = 2;

  /** A slab keeps the cells that hold this share of its fullest. */
  private static final double STORED = 2e-6;

  Footprint footprint;
  double[][] masses;

  private final Flow flow;

  /** By axis, the distance between the two sensors beside the first. */
  private final double[] spans = new double[2];

  Puffs(Mesh mesh, Flow flow, Sensor sensor, boolean slopes) {
    this.flow = flow;
    int line = (int) Math.round(mesh.placeX(sensor.x()));
    int cell = (int) Math.round(mesh.placeY(sensor.y()));
    int reach = FIRST_REACH + 3;
    footprint = Footprint.box(mesh, line - reach, line + reach + 1, cell - reach, cell + reach + 1);
    masses = Vectors.zeros(!slopes ? 1 : flow.isSteady() ? LATER : LATER + 1, footprint.size);
    place(sensor.x(), sensor.y(), masses[0]);
    for (int side = 0; slopes && side < 4; side++) {
      int axis = side / 2;
      double shift = (side % 2 == 0 ? 1 : -1) * (axis == 0 ? mesh.cellX() : mesh.cellY());
      double x = sensor.x() + (axis == 0 ? shift : 0);
      double y = sensor.y() + (axis == 0 ? 0 : shift);
      boolean free =
          mesh.holds((int) Math.round(mesh.placeX(x)), (int) Math.round(mesh.placeY(y)))
              && flow.isClear(sensor.x(), sensor.y(), x, y);
      place(free ? x : sensor.x(), free ? y : sensor.y(), masses[1 + side]);
      spans[axis] += free ? Math.abs(shift) : 0;
    }
    if (isShiftedInTime()) {
      masses[LATER] = masses[0].clone();
    }
  }

  boolean isShiftedInTime() {
    return masses.length > LATER;
  }

  /** Shares a unit among the cells round a place, as far as they can be reached. */
  private void place(double x, double y, double[] target) {
    Mesh mesh = footprint.mesh;
    double alongX = mesh.placeX(x);
    double alongY = mesh.placeY(y);
    int side = 2 * FIRST_REACH + 1;
    for (int near = 0; near < side * side; near++) {
      int line = (int) Math.round(alongX) + near / side - FIRST_REACH;
      int cell = (int) Math.round(alongY) + near % side - FIRST_REACH;
      // A wall reflects what would lie beyond it.
      int ownLine = reflected(line, mesh.countX());
      int ownCell = reflected(cell, mesh.countY());
      if (flow.isClear(x, y, mesh.x(ownLine), mesh.y(ownCell))) {
        double distance = Math.hypot(alongX - line, alongY - cell) / FIRST_SD;
        target[footprint.index(ownLine, ownCell)] += Math.exp(-0.5 * distance * distance);
      }
    }
    double total = Vectors.sum(target);
    if (total == 0) {
      int home = home(footprint, x, y);
      if (home < 0) {
        throw UnresolvedException.gap();
      }
      target[home] = 1;
      return;
    }
    for (int cell = 0; cell < target.length; cell++) {
      target[cell] /= total;
    }
  }

  private static int reflected(int index, int count) {
    int folded = Math.floorMod(index, 2 * count);
    return folded < count ? folded : 2 * count - 1 - folded;
  }

  /** The nearest open cell, and if possible one with no obstacle on the way; -1 if none is near. */
  private int home(Footprint among, double x, double y) {
    Mesh mesh = among.mesh;
    int ownLine = (int) Math.round(mesh.placeX(x));
    int ownCell = (int) Math.round(mesh.placeY(y));
    if (flow.isClear(x, y, mesh.x(ownLine), mesh.y(ownCell)) && mesh.holds(ownLine, ownCell)) {
      return among.index(ownLine, ownCell);
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int line = ownLine - SEARCHED; line <= ownLine + SEARCHED; line++) {
      for (int cell = ownCell - SEARCHED; cell <= ownCell + SEARCHED; cell++) {
        double centreX = mesh.x(line);
        double centreY = mesh.y(cell);
        double distance =
            Math.hypot(mesh.placeX(x) - line, mesh.placeY(y) - cell)
                + (flow.isClear(x, y, centreX, centreY) ? 0 : 4 * SEARCHED);
        if (distance < least
            && among.index(line, cell) >= 0
            && flow.isClear(centreX, centreY, centreX, centreY)) {
          least = distance;
          best = among.index(line, cell);
        }
      }
    }
    return best;
  }

  /** Moves the masses onto the cells round those that count, on this mesh or the next coarser. */
  void layOut(Mesh mesh, double kept, int margin) {
    double[] first = masses[0];
    double least = kept * first[Vectors.argMax(first)];
    Footprint next = footprint.around(cell -> first[cell] >= least, margin, mesh);
    Mesh old = footprint.mesh;
    boolean same = mesh.countX() == old.countX();
    double[][] moved = Vectors.zeros(masses.length, next.size);
    footprint.forEach(
        (line, cell, index) -> {
          int target = same ? next.index(line, cell) : home(next, old.x(line), old.y(cell));
          // In a gap that the coarser mesh closes, the mass rests in its cell.
          target = target >= 0 || same ? target : next.index(line / 2, cell / 2);
          for (int puff = 0; target >= 0 && puff < moved.length; puff++) {
            moved[puff][target] += masses[puff][index];
          }
        });
    footprint = next;
    masses = moved;
  }

  /** The means over a slab, from each puff's integral over it. */
  GridKernel.Slab slab(double[][] integrals, double duration, double end, double timeShift) {
    double[] own = integrals[0];
    double least = STORED * own[Vectors.argMax(own)];
    Footprint stored = footprint.around(cell -> own[cell] >= least, 1, footprint.mesh);
    float[][] means = new float[masses.length == 1 ? 1 : isShiftedInTime() ? 4 : 3][stored.size];
    stored.forEach(
        (line, cell, index) -> {
          int from = footprint.index(line, cell);
          if (from < 0) {
            return;
          }
          means[0][index] = (float) (own[from] / duration);
          for (int axis = 0; means.length > 1 && axis < 2; axis++) {
            double difference = integrals[1 + 2 * axis][from] - integrals[2 + 2 * axis][from];
            means[1 + axis][index] =
                spans[axis] == 0 ? 0 : (float) (difference / (duration * spans[axis]));
          }
          if (isShiftedInTime()) {
            means[3][index] =
                (float) ((integrals[LATER][from] - own[from]) / (duration * timeShift));
          }
        });
    return new GridKernel.Slab(stored, means, end);
  }
}
