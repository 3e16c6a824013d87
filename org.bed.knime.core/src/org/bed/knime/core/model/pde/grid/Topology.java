package org.bed.knime.core.model.pde.grid;

import java.util.Arrays;
import org.bed.knime.core.model.pde.flow.Flow;

/**
 * Which cells of a footprint exchange mass. A wall, an obstacle between two centres, or the
 * footprint's end closes a face, and the cell is then its own neighbour on that side.
 */
final class Topology {
  final Footprint footprint;

  /** By axis and cell, the neighbour above. */
  final int[][] next;

  /** The neighbour below. */
  final int[][] previous;

  /** The cells at which the footprint ends although the mesh goes on. */
  final int[] rim;

  Topology(Footprint footprint, Flow flow) {
    this.footprint = footprint;
    Mesh mesh = footprint.mesh;
    next = new int[2][footprint.size];
    previous = new int[2][footprint.size];
    for (int axis = 0; axis < 2; axis++) {
      Arrays.setAll(next[axis], cell -> cell);
      Arrays.setAll(previous[axis], cell -> cell);
    }
    int[] found = new int[footprint.size];
    int[] count = {0};
    boolean obstacles = flow.hasObstacles();
    footprint.forEach(
        (line, cell, index) -> {
          boolean ends = false;
          for (int axis = 0; axis < 2; axis++) {
            int nextLine = line + 1 - axis;
            int nextCell = cell + axis;
            int above = footprint.index(nextLine, nextCell);
            if (above >= 0
                && (!obstacles
                    || flow.isClear(
                        mesh.x(line), mesh.y(cell), mesh.x(nextLine), mesh.y(nextCell)))) {
              next[axis][index] = above;
              previous[axis][above] = index;
            }
            ends |= isLeftOut(nextLine, nextCell) || isLeftOut(line - 1 + axis, cell - axis);
          }
          if (ends) {
            found[count[0]++] = index;
          }
        });
    rim = Arrays.copyOf(found, count[0]);
  }

  private boolean isLeftOut(int line, int cell) {
    return footprint.index(line, cell) < 0 && footprint.mesh.holds(line, cell);
  }

  /**
   * One over the square of the narrowest sd of the masses, in cells: their Fisher information along
   * the sharper axis. Layers on walls and obstacles are left out, as no mesh would resolve them.
   */
  double sharpness(double[] masses) {
    double[] roots = new double[masses.length];
    double total = 0;
    for (int cell = 0; cell < roots.length; cell++) {
      roots[cell] = Math.sqrt(Math.max(0, masses[cell]));
      total += masses[cell];
    }
    double sharpest = 0;
    for (int axis = 0; axis < 2; axis++) {
      int[] up = next[axis];
      int[] down = previous[axis];
      double information = 0;
      double inner = 0;
      for (int cell = 0; cell < roots.length; cell++) {
        int above = up[cell];
        if (up[up[above]] != up[above] && down[down[cell]] != down[cell]) {
          double step = roots[above] - roots[cell];
          information += 4 * step * step;
          inner += masses[cell];
        }
      }
      sharpest = Math.max(sharpest, information / (inner + 0.01 * total));
    }
    return sharpest;
  }
}
